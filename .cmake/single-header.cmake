# Joins the public headers, each after those that it includes.
#
#     cmake -DINCLUDE_DIR=include -DVERSION=1.2.3 -DOUTPUT=constlr.hpp -P single-header.cmake
cmake_minimum_required(VERSION 3.21)

function(append_header header)
    get_property(seen GLOBAL PROPERTY seen_${header} SET)
    if(seen)
        return()
    endif()
    set_property(GLOBAL PROPERTY seen_${header} TRUE)

    file(READ "${INCLUDE_DIR}/${header}" text)
    string(REGEX MATCHALL "\n#include <constlr/[^>]+>" directives "${text}")
    foreach(directive IN LISTS directives)
        string(REGEX MATCH "<(.+)>" bracketed "${directive}")
        append_header(${CMAKE_MATCH_1})
    endforeach()

    string(REGEX REPLACE "\n#(pragma once|include <constlr/)[^\n]*" "" text "${text}")
    string(REGEX REPLACE "\n\n\n+" "\n\n" text "${text}")
    file(APPEND "${OUTPUT}" "\n// ---- ${header}\n${text}")
endfunction()

file(WRITE "${OUTPUT}"
    "// constlr ${VERSION} in one file, which needs only Boost.Mp11. Generated: edit the originals.\n"
    "#ifndef CONSTLR_SINGLE_HEADER\n"
    "#define CONSTLR_SINGLE_HEADER\n")
get_filename_component(INCLUDE_DIR "${INCLUDE_DIR}" ABSOLUTE)
file(GLOB_RECURSE headers RELATIVE "${INCLUDE_DIR}" "${INCLUDE_DIR}/constlr/*.hpp")
foreach(header IN LISTS headers)
    append_header(${header})
endforeach()
file(APPEND "${OUTPUT}" "\n#endif\n")
