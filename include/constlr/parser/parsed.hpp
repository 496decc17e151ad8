// Text that the compiler parses, and refuses if it is wrong.
#pragma once

#include <constlr/parser/describe.hpp>
#include <constlr/parser/parse.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {

/// A string literal as a template argument.
template <std::size_t Size>
struct literal_text {
    char characters[Size]{};

    constexpr literal_text(const char (&text)[Size]) {
        for (std::size_t index = 0; index < Size; ++index) characters[index] = text[index];
    }

    [[nodiscard]] constexpr std::string_view view() const { return {characters, Size - 1}; }
};

namespace detail {

template <class G>
constexpr auto parse_in_new_context(std::string_view text) {
    if constexpr (std::is_same_v<context_of<G>, nothing>) {
        return constlr::parse<G>(text);
    } else {
        context_of<G> context{};
        return constlr::parse<G>(text, context);
    }
}

template <class G, literal_text Text>
struct wrong_text {
    static constexpr bool is_about_text = true;

    static constexpr message problem() {
        message words;
        append_description(words, parse_in_new_context<G>(Text.view()).error(), Text.view(), "",
                           [](std::size_t offset) { return locate(Text.view(), offset); });
        return words;
    }
};

template <class G, literal_text Text>
consteval auto parse_or_refuse() {
    using value = stored_value<written_start_value<G>>;
    if constexpr (!has_parser<G, default_algorithm<G>, action_signatures<G>>()) {
        refuse_terminals_too<G>();
        return value{};
    } else if constexpr (!reads_text<G>()) {
        return value{};
    } else if constexpr (parse_in_new_context<G>(Text.view()).has_value()) {
        return value(*parse_in_new_context<G>(Text.view()));
    } else {
        refuse(error_of<wrong_text<G, Text>>);
        if constexpr (std::is_default_constructible_v<value>) {
            return value{};
        } else {
            return nothing{};
        }
    }
}

} // namespace detail

/// The value of a text, as a constant; or one compile error that says what is wrong with it.
template <grammar_type G, literal_text Text>
inline constexpr auto parsed = detail::parse_or_refuse<G, Text>();

} // namespace constlr
