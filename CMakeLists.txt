cmake_minimum_required(VERSION 3.21...3.25)

file(READ include/constlr/version.hpp version_header)
string(REGEX MATCH "MAJOR ([0-9]+).*MINOR ([0-9]+).*PATCH ([0-9]+)" version_macros "${version_header}")
project(constlr
    VERSION ${CMAKE_MATCH_1}.${CMAKE_MATCH_2}.${CMAKE_MATCH_3}
    DESCRIPTION "LR parsers and lexers built by the C++ compiler"
    LANGUAGES CXX)

option(CONSTLR_BUILD_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(CONSTLR_MODULE "Add the target constlr::module, for import constlr;" OFF)
option(CONSTLR_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})

# CONSTLR_BUILD_TESTS is not cached unless the user sets it, so that it follows a later change of BUILD_TESTING.
# Inside another project, BUILD_TESTING is about that project's tests, and ours are off by default.
if(PROJECT_IS_TOP_LEVEL)
    option(BUILD_TESTING "Build the tests, if doctest and Python are there" ON)
    if(NOT DEFINED CONSTLR_BUILD_TESTS)
        set(CONSTLR_BUILD_TESTS ${BUILD_TESTING})
    endif()
endif()

add_library(constlr INTERFACE)
add_library(constlr::constlr ALIAS constlr)
# SYSTEM keeps a user's warnings out of our headers. Our own programs link constlr-development instead.
target_include_directories(constlr SYSTEM INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(constlr INTERFACE cxx_std_20)

# The installed package looks for Mp11 again, on the machine where it is used.
include(.cmake/find-mp11.cmake)
constlr_find_mp11(mp11_target)
target_link_libraries(constlr INTERFACE $<BUILD_INTERFACE:${mp11_target}>)

include(.cmake/bison.cmake)
include(.cmake/embed.cmake)
if(CONSTLR_MODULE)
    include(.cmake/module.cmake)
    constlr_add_module(${PROJECT_SOURCE_DIR}/include)
endif()

if(CONSTLR_INSTALL)
    include(.cmake/install.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL OR CONSTLR_BUILD_EXAMPLES OR CONSTLR_BUILD_TESTS)
    include(.cmake/development.cmake)
endif()
if(CONSTLR_BUILD_EXAMPLES)
    add_subdirectory(examples)
endif()
if(CONSTLR_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
