# What find_package(constlr) reads.
if(TARGET constlr::constlr)
    return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/constlr-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/find-mp11.cmake")
constlr_find_mp11(constlr_mp11_target)
set_property(TARGET constlr::constlr APPEND PROPERTY INTERFACE_LINK_LIBRARIES ${constlr_mp11_target})
unset(constlr_mp11_target)
