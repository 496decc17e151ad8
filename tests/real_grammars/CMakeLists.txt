# For each real grammar that is there: our compiled parser beside the one that Bison makes of the same file.
set(CONSTLR_REAL_GRAMMARS c11 CACHE STRING "The real grammars to compile and compare with Bison: names, or 'all'")
find_program(CONSTLR_BISON bison)
set(grammars ${CONSTLR_SHARED_DIR}/grammars)
if(CONSTLR_BISON)
    add_custom_command(OUTPUT recovery.inc DEPENDS recovery.y VERBATIM
        COMMAND ${CONSTLR_BISON} -o recovery.inc ${CMAKE_CURRENT_SOURCE_DIR}/recovery.y)
    add_custom_target(bison-recovery DEPENDS recovery.inc)
    add_dependencies(generated bison-recovery)
    add_doctest(recovery recovery.cpp)
    add_dependencies(test-recovery bison-recovery)
    target_include_directories(test-recovery SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endif()
if(NOT CONSTLR_BISON OR NOT EXISTS ${grammars}/facts.tsv)
    add_test(NAME real_grammars COMMAND ${CMAKE_COMMAND} -E echo "skipped: they need Bison and the shared data")
    set_tests_properties(real_grammars PROPERTIES LABELS unit SKIP_REGULAR_EXPRESSION skipped)
    return()
endif()

file(STRINGS ${grammars}/facts.tsv rows)
list(POP_FRONT rows)
foreach(row IN LISTS rows)
    string(REPLACE "\t" ";" facts "${row}")
    list(GET facts 0 name)
    list(GET facts 5 shift_reduce)
    list(GET facts 6 reduce_reduce)
    if(NOT name IN_LIST CONSTLR_REAL_GRAMMARS AND NOT CONSTLR_REAL_GRAMMARS STREQUAL all)
        continue()
    endif()

    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
    file(MAKE_DIRECTORY ${folder})
    add_custom_command(OUTPUT ${folder}/bison_parser.inc DEPENDS ${grammars}/${name}.y
        COMMAND ${CONSTLR_BISON} -Wnone --token-table -Dapi.token.prefix={TOKEN_} -o ${folder}/bison_parser.inc
            ${grammars}/${name}.y
        VERBATIM)
    add_custom_target(bison-${name} DEPENDS ${folder}/bison_parser.inc)
    add_dependencies(generated bison-${name})

    add_doctest(${name} agreement.cpp)
    add_dependencies(test-${name} bison-${name})
    constlr_embed(test-${name} ${grammars}/${name}.y)
    target_include_directories(test-${name} SYSTEM PRIVATE ${folder})
    target_compile_definitions(test-${name} PRIVATE GRAMMAR_FILE="${name}.y.inc"
        SHIFT_REDUCE=${shift_reduce} REDUCE_REDUCE=${reduce_reduce})
endforeach()
