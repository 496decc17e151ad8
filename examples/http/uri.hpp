// The parts of RFC 3986 that a request target and a Host field are made of.
#pragma once

#include <constlr/constlr.hpp>

#include <optional>
#include <string_view>

namespace http::uri {

/// `user@host:port`, with views into the text. Each part may be missing.
struct authority {
    bool has_user = false;
    std::optional<std::string_view> host;
    /// The digits after the colon, of which there may be none.
    std::optional<std::string_view> port;
};

// clang-format off
inline constexpr auto fragments = constlr::rules(
    constlr::fragment("hex",       "[0-9A-Fa-f]"),
    constlr::fragment("plain",     R"([-\w.~!$&'()*+,;=])"),
    constlr::fragment("character", "{plain}|%{hex}{2}"));

/// Section 3.2.
struct authority_grammar {
    static constexpr constlr::terminal<> user{"user", "({character}|:)*@"};
    // An IPv4 address also matches the pattern for a name.
    static constexpr constlr::terminal<std::string_view> host{"host", R"({character}+|\[({ipv6}|[vV]{hex}+\.({plain}|:)+)\])"};
    static constexpr constlr::terminal<std::string_view> port{"port", R"(:\d*)"};
    static constexpr constlr::nonterminal<authority> whole{"authority"};

    static constexpr auto rules = constlr::rules(
        constlr::strict(),
        fragments,
        constlr::fragment("octet",   R"(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)"),
        constlr::fragment("group",   "{hex}{1,4}"),
        constlr::fragment("last_32", R"({group}:{group}|{octet}(\.{octet}){3})"),
        // Eight groups, or fewer with one `::`.
        constlr::fragment("ipv6",    "(({group}:){6}"
                                     "|::({group}:){5}"
                                     "|{group}?::({group}:){4}"
                                     "|(({group}:){0,1}{group})?::({group}:){3}"
                                     "|(({group}:){0,2}{group})?::({group}:){2}"
                                     "|(({group}:){0,3}{group})?::{group}:"
                                     "|(({group}:){0,4}{group})?::){last_32}"
                                     "|(({group}:){0,5}{group})?::{group}"
                                     "|(({group}:){0,6}{group})?::"),
        port >> [](std::string_view text) { return text.substr(1); },
        whole(constlr::present(user), constlr::optional(host), constlr::optional(port)));
};

/// Sections 3.3 and 3.4. A query may hold all that a path may, and `?`, so one pattern covers both.
struct path_and_query_grammar {
    static constexpr constlr::terminal<> text{"text", "({character}|[:@/?])+"};
    static constexpr constlr::nonterminal<> whole{"path and query"};

    static constexpr auto rules = constlr::rules(constlr::strict(), fragments, whole(constlr::optional(text)));
};

/// Section 3.1.
struct scheme_grammar {
    static constexpr constlr::terminal<> text{"text", "[A-Za-z][-+.0-9A-Za-z]*"};
    static constexpr constlr::nonterminal<> whole{"scheme"};

    static constexpr auto rules = constlr::rules(constlr::strict(), whole(text));
};
// clang-format on

/// The parts of an authority, or nothing if the text is not one.
inline std::optional<authority> read_authority(std::string_view text) {
    // `parse` would skip a byte-order mark.
    if (text.starts_with("\xEF\xBB\xBF")) return std::nullopt;
    const auto result = constlr::parse<authority_grammar>(text);
    return result ? std::optional{*result} : std::nullopt;
}

/// Whether ASCII text is a path with an optional query. The path may be empty.
inline bool is_path_and_query(std::string_view text) {
    return constlr::parse<path_and_query_grammar>(text).has_value();
}

/// Whether ASCII text is the name of a scheme.
inline bool is_scheme(std::string_view text) {
    return constlr::parse<scheme_grammar>(text).has_value();
}

} // namespace http::uri
