# Tests are found by where they are; docs/testing.md lists the places and the labels.
option(CONSTLR_BUILD_FUZZERS "Build tests/fuzz with libFuzzer (needs clang)" OFF)
option(CONSTLR_JOIN_TESTS "Compile the files of a test program as one, after a precompiled header" ON)
set(CONSTLR_OPTIMISED_TESTS ".*" CACHE STRING "A regular expression. Test programs that do not match are built at -O0")
set(CONSTLR_FAST_PATH_TESTS "" CACHE STRING "A regular expression. Programs at -O0 that match get the fast paths all the same")
cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH beside_checkout)
set(CONSTLR_SHARED_DIR ${beside_checkout}/shared CACHE PATH "Real grammars and JSON files; need not exist")

find_path(CONSTLR_DOCTEST_INCLUDE_DIR doctest/doctest.h DOC "The folder that holds doctest/doctest.h")
find_package(Python3 3.9 COMPONENTS Interpreter QUIET)
if(NOT CONSTLR_DOCTEST_INCLUDE_DIR OR NOT Python3_FOUND)
    message(STATUS "constlr: no tests, because they need doctest and Python 3.9; tests/run installs them")
    return()
endif()
# What was found may be a launcher, such as pyenv's, which takes longer to start than Python does.
execute_process(COMMAND ${Python3_EXECUTABLE} -c "import sys; print(sys.executable, end='')"
    OUTPUT_VARIABLE Python3_EXECUTABLE COMMAND_ERROR_IS_FATAL ANY)
find_package(Threads REQUIRED)
set(doctest_dir ${CONSTLR_DOCTEST_INCLUDE_DIR})
constlr_isolate(doctest_dir doctest)

set(layers support staging text grammar yacc automaton table regex scanner conflicts dsl compile lexer machine explore parser repair theory report tree yyparse)
set(examples_dir ${PROJECT_BINARY_DIR}/examples)

add_library(constlr-testing INTERFACE)
target_link_libraries(constlr-testing INTERFACE constlr-development Threads::Threads)
target_include_directories(constlr-testing INTERFACE ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/examples)
target_include_directories(constlr-testing SYSTEM INTERFACE ${doctest_dir})
target_compile_definitions(constlr-testing INTERFACE
    CONSTLR_SHARED_DIR="${CONSTLR_SHARED_DIR}"
    CONSTLR_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
    # doctest causes two warnings: clang's about __COUNTER__, and the newest libstdc++'s about <ciso646>.
    # The flags that turn them off must follow -Wpedantic, which they do if they come from a linked target.
    add_library(constlr-doctest-flags INTERFACE)
    target_compile_options(constlr-doctest-flags INTERFACE -Wno-c2y-extensions -Wno-cpp)
    target_link_libraries(constlr-testing INTERFACE constlr-doctest-flags)
endif()

add_library(constlr-test-main OBJECT tools/main.cpp)
target_link_libraries(constlr-test-main PUBLIC constlr-testing)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # g++ collects its garbage less often, at the price of a gigabyte.
    set(rare_collection --param=ggc-min-heapsize=1048576)
    target_compile_options(constlr-testing INTERFACE ${rare_collection})
endif()

set(unoptimised -O0 -DCONSTLR_NO_DEBUG_INLINING)
set(has_own_flags "^(${CONSTLR_OPTIMISED_TESTS}|${CONSTLR_FAST_PATH_TESTS})$")

# Holds the precompiled header for the test programs that are not optimised.
add_library(constlr-precompiled OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
target_link_libraries(constlr-precompiled PRIVATE constlr-testing)
target_compile_options(constlr-precompiled PRIVATE ${unoptimised})
if(CONSTLR_JOIN_TESTS)
    target_precompile_headers(constlr-precompiled PRIVATE tools/precompiled.hpp)
endif()

add_custom_target(unit-tests)

# Adds the doctest program test-NAME.
function(add_doctest_program name)
    add_executable(test-${name} ${ARGN})
    target_link_libraries(test-${name} PRIVATE constlr-test-main)
    if(NOT name MATCHES "^(${CONSTLR_OPTIMISED_TESTS})$")
        target_compile_options(test-${name} PRIVATE ${unoptimised})
        if(name MATCHES "^(${CONSTLR_FAST_PATH_TESTS})$")
            target_compile_definitions(test-${name} PRIVATE CONSTLR_TEST_FAST_PATHS)
        endif()
    endif()
    add_dependencies(unit-tests test-${name})
endfunction()

# The same, for files that need no flags of their own, and so can be compiled together.
function(add_joined_program name)
    set(sources ${ARGN})
    if(CONSTLR_JOIN_TESTS)
        # The joined file repeats the includes of its parts.
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources} tools/join.py)
        execute_process(COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/tools/join.py
            ${CMAKE_CURRENT_BINARY_DIR}/joined/${name}.cpp ${sources} OUTPUT_VARIABLE sources COMMAND_ERROR_IS_FATAL ANY)
    endif()
    add_doctest_program(${name} ${sources})
    if(CONSTLR_JOIN_TESTS AND NOT name MATCHES "${has_own_flags}")
        target_precompile_headers(test-${name} REUSE_FROM constlr-precompiled)
    endif()
endfunction()

# Adds the test NAME, which runs test-PROGRAM with the remaining arguments. Its cases that need Bison or the
# shared data are the test NAME/outside, which is counted as skipped without them.
function(add_doctest_run name program)
    add_test(NAME ${name} COMMAND test-${program} --test-suite-exclude=outside ${ARGN})
    set_tests_properties(${name} PROPERTIES LABELS "unit;${name}")
    if(name MATCHES "^(table|regex|theory|report)$")
        add_test(NAME ${name}/outside COMMAND test-${program} --test-suite=outside ${ARGN})
        set_tests_properties(${name}/outside PROPERTIES LABELS "unit;${name}" SKIP_RETURN_CODE 77)
    endif()
endfunction()

# Adds the doctest program test-NAME, and the test NAME that runs it.
function(add_doctest name)
    add_doctest_program(${name} ${ARGN})
    add_doctest_run(${name} ${name})
endfunction()

# Adds a test that is a Python script, followed by its arguments. Status 77 means skipped.
function(add_script_test name label)
    add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B ${ARGN} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
        COMMAND_EXPAND_LISTS)
    set_tests_properties(${name} PROPERTIES LABELS ${label} SKIP_RETURN_CODE 77
        ENVIRONMENT "CONSTLR_SHARED_DIR=${CONSTLR_SHARED_DIR};CONSTLR_EXAMPLES_DIR=${examples_dir}")
endfunction()

# Sets `result` to the names of the files that match, without folder and extension.
function(find_names result pattern)
    file(GLOB files CONFIGURE_DEPENDS ${pattern})
    list(TRANSFORM files REPLACE "^.*/([^/]+)\\.[a-z]+$" "\\1")
    set(${result} ${files} PARENT_SCOPE)
endfunction()

# The command with which scripts compile as the tests are compiled.
separate_arguments(compile NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
list(PREPEND compile ${CMAKE_CXX_COMPILER} ${CMAKE_CXX${CMAKE_CXX_STANDARD}_STANDARD_COMPILE_OPTION})
list(APPEND compile ${rare_collection}
    "-I$<JOIN:$<TARGET_PROPERTY:constlr-testing,INTERFACE_INCLUDE_DIRECTORIES>,$<SEMICOLON>-I>")
set(warnings $<TARGET_PROPERTY:constlr-development,INTERFACE_COMPILE_OPTIONS>)

# Layers whose tests compile much of the same code share a program. The largest have too little in common to gain
# by that. The upper layers take longest to compile, so they start first.
set(folders ${layers} combinations)
list(REVERSE folders)
set(programs "")
foreach(layer IN LISTS folders)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
    if(NOT CONSTLR_JOIN_TESTS OR layer MATCHES "${has_own_flags}|^(combinations|dsl|explore|machine|parser)$")
        set(program ${layer})
    else()
        set(program other-layers)
    endif()
    if(sources)
        list(APPEND programs ${program})
        list(APPEND sources_of_${program} ${sources})
        add_doctest_run(${layer} ${program} --source-file=*tests/${layer}/*)
    endif()
endforeach()
list(REMOVE_DUPLICATES programs)
foreach(program IN LISTS programs)
    add_joined_program(${program} ${sources_of_${program}})
endforeach()
file(GLOB sources CONFIGURE_DEPENDS examples/*.cpp)
add_joined_program(example-code ${sources})
add_doctest_run(example-code example-code)

# Makes every generated source file, for clang-tidy.
add_custom_target(generated)
add_subdirectory(real_grammars)

if(CONSTLR_BUILD_EXAMPLES AND NOT CMAKE_CROSSCOMPILING)
    # These take longest to optimise, and their tests give them little to do.
    foreach(name editor explain)
        if(NOT name MATCHES "^(${CONSTLR_OPTIMISED_TESTS})$")
            target_compile_options(constlr-${name} PRIVATE ${unoptimised})
        endif()
    endforeach()
    find_names(scripts examples/*.py)
    foreach(name IN LISTS scripts)
        add_script_test(examples/${name} examples examples/${name}.py ${examples_dir})
    endforeach()
    add_script_test(converted conversion examples/converter/convert.py ${examples_dir} ${compile} ${warnings})
    add_script_test(ported conversion examples/converter/ported.py ${examples_dir} ${compile})
    add_script_test(yyparse conversion examples/converter/yyparse.py ${examples_dir} ${compile})
    file(GLOB example_tests CONFIGURE_DEPENDS ../examples/*/test.cmake)
    foreach(example_test IN LISTS example_tests)
        include(${example_test})
    endforeach()
endif()

# Most of the time for a refusal or a page would go into reading the library, so that is precompiled.
# The pages need -pthread, and a precompiled header serves only the flags that it was made with.
set(library_header ${CMAKE_CURRENT_BINARY_DIR}/precompiled/library.hpp)
file(CONFIGURE OUTPUT ${library_header} CONTENT "#include <constlr/constlr.hpp>\n")
add_test(NAME precompile COMMAND ${compile} -pthread -x c++-header ${library_header} -o ${library_header}.gch
    COMMAND_EXPAND_LISTS)
set_tests_properties(precompile PROPERTIES FIXTURES_SETUP precompiled_library)
find_names(refusals compile_fail/*.cpp)
foreach(name IN LISTS refusals)
    add_script_test(compile_fail/${name} compile_fail tools/compile_fail.py compile_fail/${name}.cpp
        ${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} ${compile} -pthread -include ${library_header})
    set_tests_properties(compile_fail/${name} PROPERTIES FIXTURES_REQUIRED precompiled_library)
endforeach()

if(NOT CMAKE_CROSSCOMPILING)
    file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ../README.md ../docs/*.md)
    foreach(page IN LISTS pages)
        add_script_test(${page} docs tools/docs.py ../${page} ${compile} ${warnings})
        set_property(TEST ${page} APPEND PROPERTY ENVIRONMENT CONSTLR_PRECOMPILED=${library_header})
        set_tests_properties(${page} PROPERTIES FIXTURES_REQUIRED precompiled_library)
    endforeach()
endif()

add_script_test(layers structure tools/layers.py ${PROJECT_SOURCE_DIR}/include/constlr ${layers})
add_script_test(layers/self_test structure tools/layers_test.py)
add_script_test(tools structure tools/self_test.py ${compile})

if(NOT CMAKE_CROSSCOMPILING)
    foreach(way installed fetch_content subdirectory mp11_order own_sysroot single_header own_warnings build_testing)
        add_script_test(packaging/${way} packaging packaging/check.py ${way} ${CMAKE_COMMAND}
            ${CMAKE_CXX_COMPILER} ${PROJECT_VERSION} ${CONSTLR_MP11_INCLUDE_DIR})
    endforeach()
    foreach(name macros without_gnu)
        add_script_test(portability/${name} portability tools/build_and_run.py portability/${name}.cpp ${compile} ${warnings})
    endforeach()
    add_script_test(portability/without_exceptions portability tools/build_and_run.py
        portability/without_exceptions.cpp ${compile} ${warnings} -fno-exceptions)
    add_script_test(portability/small_code portability tools/build_and_run.py
        portability/small_code.cpp ${compile} ${warnings} -Os)
    add_test(NAME portability/freestanding COMMAND ${compile} ${warnings} -ffreestanding -fsyntax-only
        ${PROJECT_SOURCE_DIR}/examples/firmware/target/main.cpp COMMAND_EXPAND_LISTS)
    set_tests_properties(portability/freestanding PROPERTIES LABELS portability)
    add_script_test(binary/constant_tables binary binary/constant_tables.py ${compile})
    add_script_test(binary/emitted_code binary binary/emitted_code.py ${compile})
    add_script_test(binary/firmware firmware binary/firmware.py ${CONSTLR_MP11_INCLUDE_DIR})
endif()

# One grammar in two translation units. At link time, g++ compares their definitions (-Wodr).
add_executable(test-lto packaging/main.cpp packaging/evaluate.cpp)
target_link_libraries(test-lto PRIVATE constlr-development)
# Debian's MinGW linker does not load the plug-in for LTO.
if(NOT MINGW)
    target_compile_options(test-lto PRIVATE -O2 -flto)
    target_link_options(test-lto PRIVATE -O2 -flto ${warnings})
endif()
add_test(NAME binary/lto COMMAND test-lto)
set_tests_properties(binary/lto PROPERTIES LABELS lto)

# Each header alone in a translation unit. Not built by default.
add_library(constlr-headers OBJECT EXCLUDE_FROM_ALL)
target_link_libraries(constlr-headers PRIVATE constlr-development)
foreach(header IN LISTS headers)
    file(CONFIGURE OUTPUT alone/${header}.cpp CONTENT "#include <${header}>\n")
    target_sources(constlr-headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/alone/${header}.cpp)
endforeach()

if(CONSTLR_BUILD_FUZZERS)
    add_custom_target(fuzzers)
    find_names(fuzzers fuzz/*.cpp)
    foreach(name IN LISTS fuzzers)
        add_executable(fuzz-${name} fuzz/${name}.cpp)
        add_dependencies(fuzzers fuzz-${name})
        target_link_libraries(fuzz-${name} PRIVATE constlr-testing)
        target_compile_options(fuzz-${name} PRIVATE -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
        target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer,address,undefined)
        add_test(NAME fuzz/${name} COMMAND fuzz-${name} -seed=1 -runs=2000)
        set_tests_properties(fuzz/${name} PROPERTIES LABELS fuzz)
    endforeach()
endif()
