// A function's argument cannot reach a message, but an index can.
// expect-gcc: array subscript value '7' is outside the bounds of array 'syntax_error_at_offset'
// expect-clang: cannot refer to element 7
// expect-clang: syntax_error_at_offset
#include "literal/duration.hpp"

consteval auto operator""_seconds(const char* text, std::size_t size) {
    return *constlr::parse<literals::duration_grammar>(std::string_view{text, size});
}

const auto timeout = "1h 30 mn"_seconds;
