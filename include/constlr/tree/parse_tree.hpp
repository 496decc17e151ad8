// `parse_tree`: a text to a `concrete_tree`.
#pragma once

#include <constlr/parser/parse.hpp>
#include <constlr/tree/builder.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

/// Offsets and the numbers of nodes have 32 bits.
inline constexpr std::size_t tree_text_limit = std::size_t{1} << 30U;

template <class G, class Algorithm>
consteval bool has_tree_parser() {
    if constexpr (!has_parser<G, Algorithm, purpose::tree>()) {
        return false;
    } else if constexpr (!accepted<pattern_check<G>>()) {
        return false;
    } else {
        return has_lexer<G>();
    }
}

CONSTLR_ON_DEMAND constexpr parse_result<concrete_tree> text_too_long() {
    outcome<concrete_tree> refusal;
    refusal.error_count = 1;
    refusal.first_error.emplace().kind = error_kind::depth;
    error_access::cause(*refusal.first_error) = "the text is past the limit of 1 GiB for a tree";
    return parse_result<concrete_tree>{std::move(refusal)};
}

} // namespace detail

/// Parses a text, which must outlive the result, to a tree. No action or conversion runs. If the grammar has
/// a context and none is given, the lexer's functions get a new one.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>, parse_option<G>... Options>
constexpr parse_result<concrete_tree> parse_tree(std::string_view text, Options&&... options) {
    using context = detail::context_of<G>;
    if constexpr (!std::is_same_v<context, detail::nothing> && !(detail::lends<Options, context> || ...)) {
        context fresh{};
        return constlr::parse_tree<G, Algorithm>(text, fresh, std::forward<Options>(options)...);
    } else if constexpr (detail::has_tree_parser<G, Algorithm>()) {
        if (text.size() > detail::tree_text_limit) return detail::text_too_long();
        using builds = detail::builds<detail::tree_builder<G>>;
        using settings = detail::settings_for<G, builds, std::remove_cvref_t<Options>...>;
        detail::tree_builder<G> builder{text};
        return detail::parse_whole<G, detail::machine<G, Algorithm, settings>, std::string_view>(
            text, detail::to_the_end<detail::among<repair, Options...>>{}, builds{&builder},
            std::forward<Options>(options)...);
    } else {
        return parse_result<concrete_tree>{{}};
    }
}

/// The same, with a warning from clang if the tree outlives a temporary string.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>,
          std::same_as<std::string> Text, parse_option<G>... Options>
constexpr parse_result<concrete_tree> parse_tree(Text&& text, Options&&... options) {
    return constlr::parse_tree<G, Algorithm>(std::string_view{text}, std::forward<Options>(options)...);
}

} // namespace constlr
