# constlr_embed(TARGET FILE) lets the target's sources say `#include "NAME.inc"` for the bytes of the file
# NAME, as one string literal. A change to the file reconfigures and rebuilds.
function(constlr_embed target file)
    cmake_path(ABSOLUTE_PATH file NORMALIZE)
    cmake_path(GET file FILENAME name)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")

    # MSVC takes at most 16,380 bytes in one piece of a literal. With every byte escaped, none can end it.
    # Before Visual Studio 2022 (17.0) the pieces may have only 65,535 bytes in all, which no splitting avoids.
    file(SIZE "${file}" size)
    set(pieces "")
    foreach(offset RANGE 0 ${size} 2000)
        file(READ "${file}" digits OFFSET ${offset} LIMIT 2000 HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${digits}")
        string(APPEND pieces "\"${escaped}\"\n")
    endforeach()

    set(folder "${CMAKE_CURRENT_BINARY_DIR}/constlr-embed/${target}")
    file(CONFIGURE OUTPUT "${folder}/${name}.inc" @ONLY CONTENT [[
#if defined(__clang__)
#pragma clang diagnostic ignored "-Woverlength-strings"
#endif
@pieces@]])
    target_include_directories(${target} PRIVATE "${folder}")
endfunction()
