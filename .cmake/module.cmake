# The target constlr::module, for `import constlr;`. A module is compiled with its user's flags, so the
# installed package makes this target too.
function(constlr_add_module include_dir)
    if(CMAKE_VERSION VERSION_LESS 3.28)
        message(FATAL_ERROR "constlr: CONSTLR_MODULE needs CMake 3.28 or later")
    endif()
    add_library(constlr-module STATIC EXCLUDE_FROM_ALL)
    add_library(constlr::module ALIAS constlr-module)
    target_sources(constlr-module PUBLIC
        FILE_SET CXX_MODULES BASE_DIRS "${include_dir}" FILES "${include_dir}/constlr/constlr.cppm")
    target_link_libraries(constlr-module PUBLIC constlr::constlr)
endfunction()
