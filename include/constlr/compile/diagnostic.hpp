// From a computed message to one compile error in which its words can be read.
//
// The text of a `static_assert` can be computed in C++26, and with clang 20 and later in any standard.
// Other compilers print template arguments that are strings. g++ prints them whole. Clang cuts them short,
// except where it explains an unsatisfied concept, and there it gives each operand of `||` a line. Clang 14
// prints only single characters.
#pragma once

#include <constlr/support/fixed_text.hpp>
#include <constlr/support/refusal.hpp>
#include <constlr/text/ascii.hpp>
#include <constlr/text/utf8.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace constlr::detail {

/// A message in ASCII, since compilers print other bytes as numbers: `é` becomes `U+00E9`.
template <class Text>
consteval auto in_ascii(const Text& text) {
    fixed_text<2 * sizeof text.characters> plain;
    for (int index = 0; index < text.size;) {
        const utf8_character next = decode_utf8(text.characters + index, text.characters + text.size);
        const int code = next.value;
        index += next.size;
        if (code == '\n' || (code >= ' ' && code < 0x7F)) {
            if (code != '\n' || index < text.size) plain << static_cast<char>(code);
            continue;
        }
        append_hexadecimal(plain << "U+", code, code > 0xFFFF ? 6 : 4);
    }
    return plain;
}

template <class Plan>
struct wording {
    static constexpr auto text = in_ascii(Plan::problem());

    static consteval std::size_t line_count() {
        std::size_t count = 1;
        for (const char character : text.view()) count += character == '\n' ? 1 : 0;
        return count;
    }

    static consteval std::string_view view(std::size_t number) {
        std::string_view rest = text.view();
        for (; number > 0; --number) rest.remove_prefix(text_before(rest, "\n").size() + 1);
        return text_before(rest, "\n");
    }

    /// Selects the fixed text of the error: `s` for shift/reduce, `r` for reduce/reduce, `t` for an error in
    /// parsed text, and `?` for any other.
    static consteval char kind() {
        if (requires { Plan::is_about_text; }) return 't';
        return view(0).starts_with("shift/reduce") || view(0).starts_with("reduce/reduce") ? view(0)[0] : '?';
    }
};

#if defined(__clang__) ? __clang_major__ >= 20 : __cpp_static_assert >= 202306L
template <class Plan>
inline constexpr auto whole_message = [] {
    fixed_text<sizeof wording<Plan>::text.characters + 64> text;
    text << (wording<Plan>::kind() == '?'   ? "constlr: the grammar has an error: "
             : wording<Plan>::kind() == 't' ? "constlr: the text has an error: "
                                            : "constlr: ");
    return text << wording<Plan>::text.view();
}();

#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wc++26-extensions"
#endif
template <class Plan>
struct refusal {
    static_assert(false, whole_message<Plan>.view());
};
#if defined(__clang__)
#pragma clang diagnostic pop
#endif

/// `refuse(error_of<Plan>)` is the compile error for `Plan::problem()`.
template <class Plan>
inline constexpr refusal<Plan>* error_of{};
#else
template <std::size_t Size>
struct line {
    char characters[Size];
};

/// What the compiler prints.
template <auto...>
struct says {
    static constexpr bool ok = false;
};

#if defined(__clang__) && __clang_major__ < 16
// Spelled out, a message is five times as long, so only its first line is shown, without the folders of its
// file.
template <class Plan>
inline constexpr std::string_view brief = [] {
    std::string_view first = wording<Plan>::view(0);
    const std::string_view where = text_before(first, ": ");
    if (where.find(':') != where.npos) first.remove_prefix(where.rfind('/') + 1);
    return first;
}();

template <class Plan, std::size_t... Index>
auto spelled(std::index_sequence<Index...>) -> says<brief<Plan>[Index]...>;

template <class Plan, std::size_t Number>
using line_of = decltype(spelled<Plan>(std::make_index_sequence<(Number == 0 ? brief<Plan>.size() : 0)>{}));
#else
// Clang takes an array for a string only if its final zero was written.
template <std::size_t Size>
consteval line<Size> terminated(std::string_view text) {
    line<Size> result{};
    for (std::size_t index = 0; index < Size; ++index)
        result.characters[index] = index < text.size() ? text[index] : '\0';
    return result;
}

template <class Plan, std::size_t Number>
using line_of = says<terminated<wording<Plan>::view(Number).size() + 1>(wording<Plan>::view(Number))>;
#endif

template <class... Lines>
concept shown = (Lines::ok || ...);

// Clang repeats the assertion with its arguments as written, so the alias `at` keeps them short.
template <class Plan, char Kind, int... N>
struct refusal {
    template <int Number>
    using at = line_of<Plan, std::size_t{Number}>;
    static_assert(shown<at<N>...>, "constlr: the grammar has an error");
};

template <class Plan, int... N>
struct refusal<Plan, 's', N...> {
    template <int Number>
    using at = line_of<Plan, std::size_t{Number}>;
    static_assert(shown<at<N>...>, "constlr: shift/reduce conflict");
};

template <class Plan, int... N>
struct refusal<Plan, 'r', N...> {
    template <int Number>
    using at = line_of<Plan, std::size_t{Number}>;
    static_assert(shown<at<N>...>, "constlr: reduce/reduce conflict");
};

template <class Plan, int... N>
struct refusal<Plan, 't', N...> {
    template <int Number>
    using at = line_of<Plan, std::size_t{Number}>;
    static_assert(shown<at<N>...>, "constlr: the text has an error");
};

template <class Plan, std::size_t... Number>
auto refusal_of(std::index_sequence<Number...>) -> refusal<Plan, wording<Plan>::kind(), int{Number}...>*;

/// `refuse(error_of<Plan>)` is the compile error for `Plan::problem()`.
template <class Plan>
inline constexpr decltype(refusal_of<Plan>(
    std::make_index_sequence<wording<Plan>::line_count()>{})) error_of{};
#endif

/// Whether `Plan::problem()`, a `fixed_text`, is empty. If it is not, this is a compile error that
/// shows the text, once for each `Plan`; the caller should then stop with `if constexpr`.
template <class Plan>
consteval bool accepted() {
    if constexpr (Plan::problem().size == 0) {
        return true;
    } else {
        return refuse(error_of<Plan>);
    }
}

} // namespace constlr::detail
