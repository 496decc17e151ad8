// The version. The CMake package and the pkg-config file read it from here.
#pragma once

#define CONSTLR_VERSION_MAJOR 0
#define CONSTLR_VERSION_MINOR 1
#define CONSTLR_VERSION_PATCH 0

/// One number to compare in `#if`: 10203 for version 1.2.3.
#define CONSTLR_VERSION (CONSTLR_VERSION_MAJOR * 10000 + CONSTLR_VERSION_MINOR * 100 + CONSTLR_VERSION_PATCH)
