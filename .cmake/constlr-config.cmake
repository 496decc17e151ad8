# What find_package(constlr) reads.
if(TARGET constlr::constlr)
    return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/constlr-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/bison.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/embed.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/find-mp11.cmake")
constlr_find_mp11(constlr_mp11_target)
set_property(TARGET constlr::constlr APPEND PROPERTY INTERFACE_LINK_LIBRARIES ${constlr_mp11_target})
unset(constlr_mp11_target)

if(CONSTLR_MODULE AND NOT TARGET constlr::module)
    include("${CMAKE_CURRENT_LIST_DIR}/module.cmake")
    get_target_property(constlr_include_dir constlr::constlr INTERFACE_INCLUDE_DIRECTORIES)
    constlr_add_module("${constlr_include_dir}")
    unset(constlr_include_dir)
endif()
