# What the examples and the tests share, and the single header. A project that only uses constlr
# never reads this file.
option(CONSTLR_WARNINGS_AS_ERRORS "Build the examples and the tests with -Werror" OFF)
option(CONSTLR_USE_SINGLE_HEADER "Build the examples and the tests against the single header" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
if(NOT CMAKE_CXX_STANDARD)
    set(CMAKE_CXX_STANDARD 20)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CONSTLR_STANDARD_FLAG "" CACHE STRING "The flag for a standard that this CMake does not know, such as -std=c++26")
if(CONSTLR_STANDARD_FLAG)
    set(CMAKE_CXX${CMAKE_CXX_STANDARD}_STANDARD_COMPILE_OPTION ${CONSTLR_STANDARD_FLAG})
endif()

file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/include
    ${PROJECT_SOURCE_DIR}/include/*.hpp)
list(TRANSFORM headers PREPEND ${PROJECT_SOURCE_DIR}/include/ OUTPUT_VARIABLE header_paths)

set(single_header ${PROJECT_BINARY_DIR}/single-header/constlr.hpp)
add_custom_command(OUTPUT ${single_header}
    COMMAND ${CMAKE_COMMAND} -DINCLUDE_DIR=${PROJECT_SOURCE_DIR}/include -DVERSION=${PROJECT_VERSION}
        -DOUTPUT=${single_header} -P ${CMAKE_CURRENT_LIST_DIR}/single-header.cmake
    DEPENDS ${header_paths} ${CMAKE_CURRENT_LIST_DIR}/single-header.cmake
    VERBATIM)
add_custom_target(constlr-single-header DEPENDS ${single_header})

# The library as our own programs see it: with warnings on. It does not link constlr::constlr, whose headers
# are SYSTEM and so would give none.
add_library(constlr-development INTERFACE)
target_compile_features(constlr-development INTERFACE cxx_std_20)
target_link_libraries(constlr-development INTERFACE ${mp11_target})
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(constlr-development INTERFACE -Wall -Wextra -Wpedantic -Wconversion
        -Wsign-conversion -Wshadow $<$<BOOL:${CONSTLR_WARNINGS_AS_ERRORS}>:-Werror>)
endif()

if(CONSTLR_USE_SINGLE_HEADER)
    # Every <constlr/...> leads to the single header, and include/ is off the search path.
    foreach(header IN LISTS headers)
        file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/forwarding/${header} CONTENT "#include \"${single_header}\"\n")
    endforeach()
    target_include_directories(constlr-development INTERFACE ${PROJECT_BINARY_DIR}/forwarding)
    add_dependencies(constlr-development constlr-single-header)
else()
    target_include_directories(constlr-development INTERFACE ${PROJECT_SOURCE_DIR}/include)
endif()
