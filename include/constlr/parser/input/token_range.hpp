// What the type of a range of tokens shows: whether it owns them, keeps them, or stores them as an array.
#pragma once

#include <constlr/parser/input/pull.hpp>
#include <constlr/parser/input/token_traits.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

namespace range_access {

using std::begin;
using std::end;

template <class Range>
constexpr auto first(Range& range) -> decltype(begin(range)) {
    return begin(range);
}

template <class Range>
constexpr auto last(Range& range) -> decltype(end(range)) {
    return end(range);
}

} // namespace range_access

template <class Range>
using element_of = decltype(*range_access::first(std::declval<Range&>()));

/// An input range, without the cost of `<ranges>`.
template <class Range>
concept token_range = requires(Range& range) {
    *range_access::first(range);
    range_access::first(range) == range_access::last(range);
};

/// Whether a range is a container, and not a view. The elements of a `const` container are `const`. That also
/// holds for some views, which are recognised because they can be copied as bytes while their elements
/// cannot.
template <class Range>
concept owns_elements =
    token_range<const Range> &&
    (!is_plain<Range> ||
     is_plain<std::remove_cvref_t<element_of<Range>>>)&&!std::is_same_v<element_of<Range>,
                                                                        element_of<const Range>>;

/// Whether a forwarding reference of this type is bound to a container of tokens that is an rvalue.
template <class Range>
concept owns_tokens = !std::is_lvalue_reference_v<Range> &&
                      (std::is_array_v<Range> || owns_elements<std::remove_const_t<Range>>);

/// Values are moved out of temporaries, and out of a container that is itself an rvalue.
template <class Range>
using token_reference =
    std::conditional_t<owns_tokens<Range>, std::remove_reference_t<element_of<Range>>&&, element_of<Range>&&>;

template <class Iterator>
concept multi_pass = std::is_pointer_v<Iterator> ||
                     std::is_base_of_v<std::forward_iterator_tag, typename Iterator::iterator_category> ||
                     std::is_base_of_v<std::forward_iterator_tag, typename Iterator::iterator_concept>;

/// Whether a token stays where it is when the next one is read. If not, the range makes its tokens.
template <class Range>
concept keeps_tokens = std::is_reference_v<element_of<Range>> &&
                       multi_pass<decltype(range_access::first(std::declval<Range&>()))>;

template <class G>
struct kind_0_check {
    static constexpr message problem() {
        message text;
        for (int index = 0; index < lowered_of<G>().kind_count && text.empty(); ++index) {
            const kind_binding bound = lowered_of<G>().kinds[index];
            if (bound.kind != 0 || bound.terminal == declared_end_of_input) continue;
            text << "pull ends the input at a token of kind 0, but that kind is bound to the terminal\n"
                 << lowered_of<G>().source.name(bound.terminal)
                 << "\nadd an enumerator for the end, as the first one";
        }
        return text;
    }
};

/// If the range comes from `pull` and would end at a terminal, this is the compile error that says so.
template <class G, class Range>
consteval bool fits_pull() {
    if constexpr (std::is_same_v<decltype(range_access::last(std::declval<Range&>())), end_of_pulled>)
        return accepted<kind_0_check<G>>();
    return true;
}

/// Whether the elements form an array. Only the iterator can say so: a ring buffer has `data()` too.
template <class Iterator>
concept side_by_side = std::is_pointer_v<Iterator> ||
                       (std::is_same_v<typename Iterator::iterator_concept, std::contiguous_iterator_tag> &&
                        std::is_lvalue_reference_v<decltype(*std::declval<Iterator&>())>);

} // namespace constlr::detail
