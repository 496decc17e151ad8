// `parse_tree`: a text to a `concrete_tree`.
#pragma once

#include <constlr/parser/parse.hpp>
#include <constlr/text/kept_text.hpp>
#include <constlr/tree/tree_sink.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {
namespace detail {

/// Offsets and the numbers of nodes have 32 bits.
inline constexpr std::size_t tree_text_limit = std::size_t{1} << 30U;

CONSTLR_ON_DEMAND constexpr parse_result<concrete_tree> text_too_long() {
    outcome<concrete_tree> refusal;
    refusal.error_count = 1;
    refusal.first_error.emplace().kind = error_kind::depth;
    error_access::cause(*refusal.first_error) = "the text is past the limit of 1 GiB for a tree";
    return parse_result<concrete_tree>{std::move(refusal)};
}

template <class G>
using recognising_tree_sink = tree_sink<G, recognising_sink<G>>;

} // namespace detail

/// Parses a text to a tree. The tree refers to the text, or keeps it if it is a temporary string. The same
/// texts are accepted as by `parse`, so conversions that can fail are run. Actions run only if the lexer
/// depends on the context. If the caller gives no context, a new one is made.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>,
          class Text = std::string_view, parse_option<G>... Options>
    requires detail::text_like<std::remove_cvref_t<Text>>
constexpr parse_result<concrete_tree> parse_tree(Text&& text, Options&&... options) {

    if constexpr (!detail::has_recogniser<G, Algorithm, detail::recognising_tree_sink, Options...>()) {
        return parse_result<concrete_tree>{{}};
    } else if constexpr (detail::lacks_context<G, Options...>) {
        detail::context_of<G> fresh{};
        return constlr::parse_tree<G, Algorithm>(std::forward<Text>(text), fresh,
                                                 std::forward<Options>(options)...);
    } else if constexpr (detail::temporary_string<Text>) {
        auto copy = detail::view_or_copy<Text>(text);
        auto result = constlr::parse_tree<G, Algorithm>(std::string_view{copy.data(), copy.size()},
                                                        std::forward<Options>(options)...);
        if (concrete_tree* const tree = result.recovered()) *tree = {std::move(*tree), std::move(copy)};
        return result;
    } else {
        const std::string_view view = detail::view_of(text);
        if (view.size() > detail::tree_text_limit) return detail::text_too_long();
        return detail::parse_whole<G, Algorithm, detail::recognising_tree_sink<G>, const std::string_view&>(
            view, std::forward<Options>(options)...);
    }
}

} // namespace constlr
