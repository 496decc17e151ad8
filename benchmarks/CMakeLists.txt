# A project of its own, which benchmarks/run builds: one program, bench-WORK, for each kind of work.
# Every parser is compiled by the same compiler with the same flags, in a translation unit of its own.
cmake_minimum_required(VERSION 3.21...3.25)
project(constlr-benchmarks LANGUAGES CXX)

set(CONSTLR_GRAMMARS_DIR "" CACHE PATH "The folder with c11.y and postgres.y; need not exist")

add_subdirectory(.. constlr)
find_package(benchmark REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
# The sections let the linker find the code that one parser needs, for the table of sizes.
add_compile_options(-O2 -DNDEBUG -ffunction-sections -fdata-sections)
set(here ${CMAKE_CURRENT_SOURCE_DIR})
include_directories(${here})
link_libraries(constlr::constlr)

add_library(harness OBJECT harness/main.cpp)
target_link_libraries(harness PUBLIC benchmark::benchmark)

add_executable(sentences harness/sentences.cpp)
target_include_directories(sentences PRIVATE ../tests)

add_executable(bench-stream ours/stream.cpp)

add_executable(bench-repair ours/repair.cpp)
include_directories(../examples ../tests)

add_executable(bench-growth ours/growth.cpp)
target_link_libraries(bench-growth PRIVATE benchmark::benchmark)

# Makes every generated file, for clang-tidy.
add_custom_target(generated)

# Starts the program for one kind of work, which the functions below then add to.
macro(work name value_type)
    set(program bench-${name})
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
    file(MAKE_DIRECTORY ${folder})
    add_executable(${program} ${ARGN})
    target_link_libraries(${program} PRIVATE harness)
    target_include_directories(${program} SYSTEM PRIVATE ${folder})
    target_compile_definitions(${program} PRIVATE VALUE=${value_type})
endmacro()

function(generate output)
    add_custom_command(OUTPUT ${folder}/${output} ${ARGN} WORKING_DIRECTORY ${folder} VERBATIM)
    add_custom_target(${program}-${output} DEPENDS ${folder}/${output})
    add_dependencies(${program} ${program}-${output})
    add_dependencies(generated ${program}-${output})
    target_sources(${program} PRIVATE ${folder}/${output})
endfunction()

set(translator ${here}/scripts/translate.py)

function(add_bison grammar)
    generate(bison_parser.inc DEPENDS ${grammar} ${translator}
        COMMAND Python3::Interpreter ${translator} bison ${grammar} bison_parser.y ${ARGN}
        COMMAND bison -o bison_parser.inc bison_parser.y)
endfunction()

# Lemon has no %expect: it resolves a conflict as yacc does, writes the parser, and exits with 1.
function(add_lemon grammar)
    generate(lemon_parser.inc DEPENDS ${grammar} ${translator}
        COMMAND Python3::Interpreter ${translator} lemon ${grammar} lemon_parser.y
        COMMAND sh -c "lemon -q lemon_parser.y 2>lemon.log || grep -q 'parsing conflicts' lemon.log"
        COMMAND ${CMAKE_COMMAND} -E rename lemon_parser.c lemon_parser.inc)
    target_sources(${program} PRIVATE peers/lemon_tokens.cpp)
endfunction()

function(add_re2c name)
    generate(${name}.cpp DEPENDS ${here}/peers/${name}.re ${here}/peers/settings.re ${here}/peers/json_patterns.re
        COMMAND re2c -I ${here}/peers -o ${name}.cpp ${here}/peers/${name}.re)
endfunction()

work(json_tokens checksum ours/json_tokens.cpp peers/bison_tokens.cpp)
add_bison(${here}/grammars/json.y)
add_lemon(${here}/grammars/json.y)

work(statements checksum ours/statements.cpp peers/bison_tokens.cpp)
add_bison(${here}/grammars/statements.y)
add_lemon(${here}/grammars/statements.y)

work(lua_tokens no_value ours/lua_tokens.cpp peers/bison_tokens.cpp)
add_bison(${here}/grammars/lua.y)
add_lemon(${here}/grammars/lua.y)

foreach(name c11 postgres)
    set(grammar ${CONSTLR_GRAMMARS_DIR}/${name}.y)
    if(EXISTS ${grammar})
        work(${name} no_value ours/imported.cpp peers/bison_tokens.cpp)
        add_bison(${grammar})
        generate(imported.inc DEPENDS ${grammar} ${translator}
            COMMAND Python3::Interpreter ${translator} yacc ${grammar} imported.inc)
    endif()
endforeach()

work(json_text no_value ours/json_text.cpp peers/pegtl_json.cpp peers/rapidjson_json.cpp peers/simdjson_json.cpp)
add_bison(${here}/grammars/json.y --no-actions)
add_re2c(re2c_json)
generate(flex_json.cpp DEPENDS ${here}/peers/flex_json.l COMMAND flex -o flex_json.cpp ${here}/peers/flex_json.l)
target_link_libraries(${program} PRIVATE simdjson)

work(json_push no_value ours/json_text.cpp ours/json_push.cpp)

work(lua_text no_value ours/lua_text.cpp peers/lua_loadbuffer.cpp)
add_bison(${here}/grammars/lua.y)
add_re2c(re2c_lua)
target_link_libraries(${program} PRIVATE lua5.4)

work(expression long ours/expression.cpp)
add_bison(${here}/grammars/expression.y)
add_re2c(re2c_expression)

work(json_tree no_value ours/json_tree.cpp)
generate(bison_tree.inc DEPENDS ${here}/peers/bison_tree.yy
    COMMAND bison -o bison_tree.inc ${here}/peers/bison_tree.yy)
add_re2c(bison_tree)
