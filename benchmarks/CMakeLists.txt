# A project of its own, which benchmarks/run builds: one program, bench-WORK, for each kind of work.
# Every parser is compiled by the same compiler with the same flags, in a translation unit of its own.
cmake_minimum_required(VERSION 3.21...3.25)
project(constlr-benchmarks LANGUAGES C CXX)

set(CONSTLR_GRAMMARS_DIR "" CACHE PATH "The folder with c11.y and the other real grammars; need not exist")
set(FORTRAN_GRAMMAR "" CACHE FILEPATH "A real grammar that needs GLR; need not exist")
set(NPM_DIR "" CACHE PATH "The folder in which npm installed the peers; need not exist")

add_subdirectory(.. constlr)
find_package(benchmark REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
# The sections let the linker find the code that one parser needs, for the table of sizes.
add_compile_options(-O2 -DNDEBUG -ffunction-sections -fdata-sections)
set(here ${CMAKE_CURRENT_SOURCE_DIR})
include_directories(${here} ../examples ../tests)
link_libraries(constlr::constlr)

add_library(harness OBJECT harness/main.cpp harness/arena_tree.cpp)
target_link_libraries(harness PUBLIC benchmark::benchmark)

add_executable(sentences harness/sentences.cpp)
add_executable(bench-stream ours/stream.cpp)
add_executable(bench-repair ours/repair.cpp)
add_executable(bench-many_errors ours/many_errors.cpp)
# The part `builds` compiles these by itself. The target is for clang-tidy.
add_library(only-built OBJECT ours/header_alone.cpp ours/lua_repaired.cpp)
add_executable(bench-growth ours/growth.cpp)
target_link_libraries(bench-growth PRIVATE benchmark::benchmark)

# Makes every generated file, for clang-tidy.
add_custom_target(generated)

# Starts the program for one kind of work, which the functions below then add to.
macro(work name)
    set(program bench-${name})
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
    file(MAKE_DIRECTORY ${folder})
    add_executable(${program} ${ARGN})
    target_link_libraries(${program} PRIVATE harness)
    target_include_directories(${program} SYSTEM PRIVATE ${folder})
endmacro()

function(generate output)
    add_custom_command(OUTPUT ${folder}/${output} ${ARGN} WORKING_DIRECTORY ${folder} VERBATIM)
    add_custom_target(${program}-${output} DEPENDS ${folder}/${output})
    add_dependencies(${program} ${program}-${output})
    add_dependencies(generated ${program}-${output})
    target_sources(${program} PRIVATE ${folder}/${output})
endfunction()

function(translate form grammar output)
    set(translator ${here}/scripts/translate.py)
    generate(${output} DEPENDS ${grammar} ${translator}
        COMMAND Python3::Interpreter -B ${translator} ${form} ${grammar} ${output})
endfunction()

function(add_bison form grammar)
    translate(${form} ${grammar} bison_parser.y)
    generate(bison_parser.inc DEPENDS ${folder}/bison_parser.y COMMAND bison -Wnone -o bison_parser.inc bison_parser.y)
endfunction()

function(add_re2c output)
    cmake_path(REPLACE_EXTENSION output re OUTPUT_VARIABLE input)
    generate(${output} DEPENDS ${here}/peers/${input} ${here}/peers/settings.re ${here}/peers/json_patterns.re
        COMMAND re2c -I ${here}/peers -o ${output} ${here}/peers/${input})
endfunction()

foreach(name lua lua_Os lua_O0)
    work(${name} ours/lua.cpp peers/bison_lua.cpp)
    add_bison(bison ${here}/grammars/lua.y)
    add_re2c(lua_lexer.inc)
endforeach()
target_sources(bench-lua PRIVATE peers/descent_lua.cpp)
target_compile_options(bench-lua_Os PRIVATE -Os)
target_compile_options(bench-lua_O0 PRIVATE -O0)

# The converter is not timed, and clang-tidy checks it in the main project.
add_executable(constlr-explain ../examples/explain/main.cpp)
target_compile_options(constlr-explain PRIVATE -O0)
set_target_properties(constlr-explain PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
work(yyparse ours/converted_lua.cpp peers/bison_lua.cpp)
add_bison(bison ${here}/grammars/lua.y)
add_re2c(lua_lexer.inc)
generate(converted_parser.inc DEPENDS constlr-explain ${folder}/bison_parser.y ${program}-bison_parser.inc
    COMMAND constlr-explain bison_parser.y --format yyparse > converted_parser.inc)

work(features)
foreach(name nothing scan contextual fallback modes skip_function error_rule spans packed_tables repair explore
        implied same_line except notation fields on_step)
    add_library(feature-${name} OBJECT ours/features.cpp)
    target_compile_definitions(feature-${name} PRIVATE FEATURE=with_${name} FEATURE_NAME="${name}")
    target_link_libraries(bench-features PRIVATE feature-${name})
endforeach()

work(json_tree ours/json_tree.cpp)
generate(bison_tree.inc DEPENDS ${here}/peers/bison_tree.yy
    COMMAND bison -o bison_tree.inc ${here}/peers/bison_tree.yy)
add_re2c(bison_tree.cpp)

work(toml ours/toml.cpp peers/tomlplusplus.cpp)

function(add_tree_sitter program language)
    set(sources ${NPM_DIR}/node_modules/tree-sitter-${language}/src)
    target_link_libraries(${program} PRIVATE tree-sitter)
    target_compile_definitions(${program} PRIVATE LANGUAGE=tree_sitter_${language})
    if(EXISTS ${sources}/parser.c)
        target_sources(${program} PRIVATE ${sources}/parser.c ${sources}/scanner.c)
        target_include_directories(${program} PRIVATE ${sources})
    endif()
endfunction()

work(python ours/python.cpp peers/tree_sitter.cpp)
add_tree_sitter(bench-python python)
work(js ours/js.cpp peers/tree_sitter.cpp)
add_tree_sitter(bench-js javascript)
add_executable(bench-editing ours/editing.cpp peers/tree_sitter_editing.cpp)
add_tree_sitter(bench-editing python)

foreach(name postgres jsonpath awk c11 java php8 fortran json)
    set(grammar ${CONSTLR_GRAMMARS_DIR}/${name}.y)
    if(name STREQUAL json)
        # So that clang-tidy has a grammar without the real ones.
        set(grammar ${here}/grammars/json.y)
    elseif(name STREQUAL fortran)
        set(grammar "${FORTRAN_GRAMMAR}")
    endif()
    if(EXISTS "${grammar}")
        work(${name} ours/tokens.cpp peers/bison_tokens.cpp)
        add_bison(bison-tree ${grammar})
        translate(constlr-tree ${grammar} grammar.inc)
    endif()
endforeach()

work(json_text ours/json_text.cpp peers/pegtl_json.cpp peers/rapidjson_json.cpp peers/simdjson_json.cpp)
add_bison(bison ${here}/grammars/json.y)
add_re2c(re2c_json.cpp)
target_link_libraries(${program} PRIVATE simdjson)

work(grown_calculator ours/grown_calculator.cpp)
work(grown_json ours/grown_json.cpp)
