// The directives of Bison 3.8, by what they mean for a grammar.
#pragma once

#include <constlr/support/attributes.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// `ignored` ones only shape generated code; `generalized` ones ask for a GLR parser.
enum class directive {
    unknown,
    token,
    left,
    right,
    nonassoc,
    precedence,
    nterm,
    type,
    start,
    expect,
    expect_rr,
    define,
    skeleton,
    default_prec,
    no_default_prec,
    prec,
    empty,
    dprec,
    merge,
    generalized,
    predicate,
    ignored
};

/// The directive of a name without its `%`. Old files write `_` for `-`.
CONSTLR_ON_DEMAND constexpr directive directive_named(std::string_view name) {
    // Each line holds the names of one enumerator, from `token` on.
    const char* next =
        "token term\n"
        "left\n"
        "right\n"
        "nonassoc binary\n"
        "precedence\n"
        "nterm\n"
        "type\n"
        "start\n"
        "expect\n"
        "expect-rr\n"
        "define\n"
        "skeleton\n"
        "default-prec\n"
        "no-default-prec\n"
        "prec\n"
        "empty\n"
        "dprec\n"
        "merge\n"
        "glr-parser nondeterministic-parser\n"
        "?\n"
        "code union destructor printer param parse-param lex-param locations initial-action "
        "debug defines header error-verbose file-prefix fixed-output-files language name-prefix "
        "no-lines output pure-parser require token-table verbose yacc\n";
    const char* const letters = name.data();
    const std::size_t length = name.size();
    // The commonest by far are not searched for.
    if (length == 4 && name == "prec") return directive::prec;
    if (length == 5 && letters[0] == 'e' && name == "empty") return directive::empty;
    for (int number = 1; *next != '\0';) {
        std::size_t same = 0;
        while (same < length && next[same] == (letters[same] == '_' ? '-' : letters[same])) ++same;
        if (same == length && next[same] <= ' ') return static_cast<directive>(number);
        while (*next > ' ') ++next;
        if (*next++ == '\n') ++number;
    }
    return directive::unknown;
}

} // namespace constlr::detail
