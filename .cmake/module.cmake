# The target constlr::module, for `import constlr;`. A module is compiled with its user's flags, so the
# installed package makes this target too.

# The functions below run with these policies, whatever version the user's project asks for.
cmake_policy(VERSION 3.21...3.28)

function(constlr_add_module include_dir)
    if(CMAKE_VERSION VERSION_LESS 3.28)
        message(FATAL_ERROR "constlr: CONSTLR_MODULE needs CMake 3.28 or later")
    endif()
    if(NOT CMAKE_GENERATOR MATCHES "Ninja|Visual Studio")
        message(FATAL_ERROR "constlr: CONSTLR_MODULE needs Ninja; configure a new build folder with -G Ninja")
    endif()
    add_library(constlr-module STATIC EXCLUDE_FROM_ALL)
    add_library(constlr::module ALIAS constlr-module)
    target_sources(constlr-module PUBLIC
        FILE_SET CXX_MODULES BASE_DIRS "${include_dir}" FILES "${include_dir}/constlr/constlr.cppm")
    target_link_libraries(constlr-module PUBLIC constlr::constlr)
    # The importers are known only once the whole project has been read.
    cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL constlr_match_importers)
endfunction()

# Sets `result` to the targets that are compiled in `folder` and below it.
function(constlr_compiled_targets result folder)
    set(found "")
    get_property(targets DIRECTORY "${folder}" PROPERTY BUILDSYSTEM_TARGETS)
    foreach(target IN LISTS targets)
        get_property(type TARGET ${target} PROPERTY TYPE)
        if(NOT type MATCHES "INTERFACE_LIBRARY|UTILITY")
            list(APPEND found ${target})
        endif()
    endforeach()
    get_property(children DIRECTORY "${folder}" PROPERTY SUBDIRECTORIES)
    foreach(child IN LISTS children)
        constlr_compiled_targets(below "${child}")
        list(APPEND found ${below})
    endforeach()
    set(${result} "${found}" PARENT_SCOPE)
endfunction()

# Sets `result` to the targets whose usage requirements reach `target`, directly or through others.
function(constlr_linked_targets result target)
    set(found "")
    get_property(pending TARGET ${target} PROPERTY LINK_LIBRARIES)
    while(NOT "${pending}" STREQUAL "")
        list(POP_FRONT pending library)
        string(REGEX REPLACE "^\\$<BUILD_INTERFACE:(.*)>$" "\\1" library "${library}")
        if(TARGET "${library}" AND NOT library IN_LIST found)
            list(APPEND found ${library})
            get_property(further TARGET ${library} PROPERTY INTERFACE_LINK_LIBRARIES)
            list(APPEND pending ${further})
        endif()
    endwhile()
    set(${result} "${found}" PARENT_SCOPE)
endfunction()

# Sets `result` to the standards after C++20 that `target` or its `libraries` ask for, as compile features.
function(constlr_later_standards result target libraries)
    get_property(standard TARGET ${target} PROPERTY CXX_STANDARD)
    get_property(features TARGET ${target} PROPERTY COMPILE_FEATURES)
    list(APPEND features cxx_std_${standard})
    foreach(library IN LISTS libraries)
        get_property(inherited TARGET ${library} PROPERTY INTERFACE_COMPILE_FEATURES)
        list(APPEND features ${inherited})
    endforeach()
    list(FILTER features INCLUDE REGEX "^cxx_std_2[1-9]$")
    set(${result} "${features}" PARENT_SCOPE)
endfunction()

# CMake compiles the module once, and a compiler refuses to import one that was compiled in another dialect.
# This gives the module the dialect of its importers. It also has CMake look for `import` in their sources,
# which a project that asks for a version before 3.28 does not do by default (policy CMP0155).
function(constlr_match_importers)
    constlr_later_standards(standards constlr-module "")
    constlr_compiled_targets(targets "${CMAKE_SOURCE_DIR}")
    foreach(target IN LISTS targets)
        constlr_linked_targets(libraries ${target})
        if(NOT "constlr::module" IN_LIST libraries)
            continue()
        endif()
        constlr_later_standards(wanted ${target} "${libraries}")
        list(APPEND standards ${wanted})

        get_property(extensions TARGET ${target} PROPERTY CXX_EXTENSIONS)
        if(NOT "${extensions}" STREQUAL "")
            set_property(TARGET constlr-module PROPERTY CXX_EXTENSIONS ${extensions})
        endif()
        get_property(has_chosen TARGET ${target} PROPERTY CXX_SCAN_FOR_MODULES SET)
        if(NOT has_chosen)
            set_property(TARGET ${target} PROPERTY CXX_SCAN_FOR_MODULES ON)
        endif()
    endforeach()
    target_compile_features(constlr-module PUBLIC cxx_std_20 ${standards})
endfunction()
