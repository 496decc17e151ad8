# A compiler with its own sysroot must not see the C library of /usr/include. If the folder in `variable`
# is such a one, this replaces it by a folder of links to the named entries alone.
function(constlr_isolate variable)
    set(folder "${${variable}}")
    if(NOT EXISTS "${folder}/stdlib.h" OR folder IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
        return()
    endif()
    set(links "${CMAKE_BINARY_DIR}/constlr-links")
    foreach(entry IN LISTS ARGN)
        cmake_path(GET entry PARENT_PATH parent)
        file(MAKE_DIRECTORY "${links}/${parent}")
        file(CREATE_LINK "${folder}/${entry}" "${links}/${entry}" SYMBOLIC)
    endforeach()
    set(${variable} "${links}" PARENT_SCOPE)
endfunction()

# Sets `result` to a target that provides Boost.Mp11: one that exists already, else the system's
# Boost, else a pinned download. Installed with the package, which searches in the same way.
function(constlr_find_mp11 result)
    foreach(candidate Boost::mp11 Boost::headers constlr::mp11)
        if(TARGET ${candidate})
            set(${result} ${candidate} PARENT_SCOPE)
            return()
        endif()
    endforeach()

    # find_package(Boost) would leave its variables and targets in the user's project.
    find_path(CONSTLR_MP11_INCLUDE_DIR boost/mp11.hpp
        HINTS ${Boost_INCLUDE_DIR} ${Boost_ROOT} ${BOOST_ROOT} ENV Boost_ROOT ENV BOOST_ROOT
        PATH_SUFFIXES include
        DOC "The folder that holds boost/mp11.hpp")
    set(include_dir "${CONSTLR_MP11_INCLUDE_DIR}")
    constlr_isolate(include_dir boost/mp11 boost/mp11.hpp)

    if(NOT include_dir)
        message(STATUS "constlr: Boost is not installed (Debian: libboost-dev); downloading Mp11")
        include(FetchContent)
        # SOURCE_SUBDIR names a folder without a CMakeLists.txt, so that only the files are taken.
        FetchContent_Declare(constlr_mp11
            GIT_REPOSITORY https://github.com/boostorg/mp11.git
            GIT_TAG boost-1.74.0
            GIT_SHALLOW TRUE
            SOURCE_SUBDIR include)
        FetchContent_MakeAvailable(constlr_mp11)
        FetchContent_GetProperties(constlr_mp11 SOURCE_DIR source_dir)
        set(include_dir "${source_dir}/include")
    endif()

    add_library(constlr::mp11 INTERFACE IMPORTED GLOBAL)
    target_include_directories(constlr::mp11 INTERFACE "${include_dir}")
    set(${result} constlr::mp11 PARENT_SCOPE)
endfunction()
