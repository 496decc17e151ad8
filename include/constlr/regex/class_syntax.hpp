// The forms between brackets that other engines read as more than a list of characters. Each function takes
// a place in a pattern that ends at `end`, where there is a NUL.
#pragma once

#include <constlr/regex/byte_set.hpp>

namespace constlr::detail {

/// The length of the `[:name:]`, `[:^name:]`, `[.name.]` or `[=name=]` at `place`, or 0 if there is none.
CONSTLR_ON_DEMAND constexpr int posix_form_length(const char* place) {
    const char mark = place[1];
    if (place[0] != '[' || (mark != ':' && mark != '.' && mark != '=')) return 0;
    const int name = mark == ':' && place[2] == '^' ? 3 : 2;
    int length = name;
    while (is_word_character(place[length])) ++length;
    // The name of a collating element or an equivalence class can be any one character.
    if (mark != ':' && length == name && place[length] != '\0' && place[length] != ']') ++length;
    return length > name && place[length] == mark && place[length + 1] == ']' ? length + 2 : 0;
}

/// Whether the members of a class, from `first` on, are `:name:`: a POSIX class that lacks its outer
/// brackets.
CONSTLR_ON_DEMAND constexpr bool is_bare_posix_class(const char* first) {
    if (first[0] != ':') return false;
    const int name = first[1] == '^' ? 2 : 1;
    int length = name;
    while (is_ascii_letter(first[length])) ++length;
    return length > name + 1 && first[length] == ':' && first[length + 1] == ']';
}

/// Whether `--`, `&&`, `~~` or `||` is at `place` with more members after it. These are the set operations
/// of Unicode Technical Standard 18.
CONSTLR_ON_DEMAND constexpr bool is_set_operator(const char* place, const char* end) {
    const char sign = place[0];
    return (sign == '-' || sign == '&' || sign == '~' || sign == '|') && end - place > 2 &&
           place[1] == sign && place[2] != ']';
}

/// Whether a class would still be closed if the `[` at `place` opened another inside it, as in Java or Rust.
CONSTLR_ON_DEMAND constexpr bool can_be_nested_class(const char* place, const char* end) {
    int depth = 1;
    while (place != end && depth > 0) {
        const char next = *place++;
        if (next == '\\' && place != end) ++place;
        if (next == ']') --depth;
        if (next != '[') continue;
        ++depth;
        if (*place == '^') ++place;
        if (*place == ']') ++place;
    }
    return depth == 0;
}

/// Whether a class begins like `[^]*` or `[^]+`. In JavaScript it ends at that `]`, and is any character.
CONSTLR_ON_DEMAND constexpr bool begins_like_any_character(const char* opening) {
    return opening[1] == '^' && opening[2] == ']' && (opening[3] == '*' || opening[3] == '+');
}

} // namespace constlr::detail
