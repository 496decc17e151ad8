// As near to MSVC as can be had here: no GNU extension. With clang, the budget of 2^20 steps is MSVC's too.
#include "standard_headers.hpp"

#if defined(__clang__)
#pragma clang diagnostic ignored "-Wbuiltin-macro-redefined"
#undef __cpp_static_assert
#endif
#if defined(__cpp_lib_source_location)
#undef __clang__
#endif
#undef __GNUC__
#undef __SIZEOF_INT128__
#undef __SSE2__
#pragma GCC poison __builtin_constant_p __builtin_memcpy __builtin_memcmp __builtin_expect __builtin_ctzll
#pragma GCC poison __builtin_clzll __builtin_popcountll __builtin_dwarf_cfa __asm__ __attribute__ __int128

#include "../../examples/lua/parser.cpp" // NOLINT(bugprone-suspicious-include)
#include "statements.hpp"

int main() {
    return works() ? 0 : 1;
}
