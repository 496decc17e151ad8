// Ranges of tokens as the input of a driver.
#pragma once

#include <constlr/parser/input/pull.hpp>
#include <constlr/parser/input/token_traits.hpp>
#include <constlr/parser/machine.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// What all inputs of tokens answer alike.
struct token_input_base {
    static constexpr bool counts_tokens = true;

    [[nodiscard]] static constexpr bool is_fatal() { return false; }
    static constexpr bool reread(std::size_t /*terminal*/, std::size_t /*abandoned*/, bool /*is_first*/) {
        return false;
    }
    static constexpr void explain_token(parse_error& /*problem*/, bool /*is_invalid*/) {}
};

/// Whether the grammar says where a token stands in a text.
template <class G, class Token>
concept places_tokens = requires(const std::remove_reference_t<Token>& token) {
    { G::span_of(token) } -> std::convertible_to<span>;
};

/// Tokens that lie side by side in memory. If `Partial`, more may follow unless `last` is set.
template <class G, class Reference, bool Partial>
class array_input : public token_input_base {
public:
    using traits = token_traits<G, Reference>;
    /// The next token to shift.
    using position_type = std::remove_reference_t<Reference>*;
    static constexpr bool partial = Partial;
    static constexpr bool lazy = Partial;
    static constexpr bool counts_tokens = !places_tokens<G, Reference>;

    position_type position;
    /// With `span_of`: the end of the last token before these.
    std::size_t reached = 0;

    /// `index` is that of the first token in the whole input.
    constexpr array_input(position_type first, std::size_t size, std::size_t index, bool last)
        : position{first}, begin_{first}, end_{first + size}, index_{index}, last_{last} {}

    template <scanning How, class Machine>
    CONSTLR_INLINE constexpr std::size_t read(Machine& /*machine*/, position_type& at) {
        if (at == end_) [[unlikely]]
            return Partial && !last_ ? Machine::missing : std::size_t{end_of_input};
        return traits::terminal(*at);
    }

    CONSTLR_INLINE constexpr void consume(position_type& at) { ++at; }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const {
        if constexpr (!counts_tokens) {
            if (at != end_) return G::span_of(*at);
            const std::size_t last = at == begin_ ? reached : G::span_of(at[-1]).end;
            return {last, last};
        }
        const std::size_t index = index_ + static_cast<std::size_t>(at - begin_);
        return {index, at == end_ ? index : index + 1};
    }

    template <class Machine>
    CONSTLR_INLINE constexpr bool take_value(Machine& machine, position_type at, std::size_t terminal,
                                             typename Machine::entry& entry) {
        return traits::take_value(machine, *at, terminal, where(at), entry);
    }

private:
    position_type begin_;
    position_type end_;
    std::size_t index_;
    bool last_;
};

/// Any other range. Each token is dereferenced once, and the iterator moves on only when the parser
/// needs the next, so a range that waits for a person sees every action run first.
template <class G, class Reference, class Iterator, class Sentinel>
class range_input : public token_input_base {
    using token_type = std::remove_reference_t<Reference>;
    static constexpr bool by_value = !std::is_reference_v<decltype(*std::declval<Iterator&>())>;

public:
    using traits = token_traits<G, Reference>;
    /// The index of the next token to shift.
    using position_type = std::size_t;
    static constexpr bool partial = false;
    static constexpr bool lazy = true;
    static constexpr bool counts_tokens = !places_tokens<G, Reference>;

    position_type position = 0;

    constexpr range_input(Iterator first, Sentinel last) : next_{std::move(first)}, end_{std::move(last)} {}

    template <scanning How, class Machine>
    CONSTLR_INLINE constexpr std::size_t read(Machine& /*machine*/, position_type& /*at*/) {
        if (std::exchange(is_used_, false)) ++next_;
        if constexpr (!counts_tokens) place_.begin = place_.end;
        if (is_at_end()) return end_of_input;
        has_token_ = true;
        if constexpr (by_value) {
            current_.emplace(*next_);
        } else {
            auto&& token = *next_;
            current_ = __builtin_addressof(token);
        }
        if constexpr (!counts_tokens) place_ = G::span_of(*current_);
        return traits::terminal(*current_);
    }

    CONSTLR_INLINE constexpr void consume(position_type& at) {
        ++at;
        has_token_ = false;
        is_used_ = true;
    }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const {
        return counts_tokens ? span{at, has_token_ ? at + 1 : at} : place_;
    }

    template <class Machine>
    CONSTLR_INLINE constexpr bool take_value(Machine& machine, position_type at, std::size_t terminal,
                                             typename Machine::entry& entry) {
        return traits::take_value(machine, *current_, terminal, where(at), entry);
    }

    /// All the tokens, for a parser that must look ahead.
    template <class Tokens>
    constexpr void read_all(Tokens& tokens) {
        for (; !is_at_end(); ++next_) tokens.push_back(static_cast<Reference>(*next_));
    }

private:
    /// `pull` ends at a negative kind, unless the grammar has bound that.
    CONSTLR_INLINE constexpr bool is_at_end() {
        if constexpr (std::is_same_v<Sentinel, end_of_pulled>) {
            return next_ == end_ && traits::terminal(*next_) % grammar_of<G>().terminal_count == end_of_input;
        } else {
            return next_ == end_;
        }
    }

    Iterator next_;
    Sentinel end_;
    std::conditional_t<by_value, rebuilt_optional<std::remove_const_t<token_type>>, token_type*> current_{};
    bool has_token_ = false;
    bool is_used_ = false;
    span place_{};
};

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

/// A container passes its constness on to its elements. So do some views, but they can be copied as bytes
/// even where their elements cannot.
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

template <class G, class Range>
constexpr auto input_of(std::remove_reference_t<Range>& range) {
    using reference = token_reference<Range>;
    auto first = range_access::first(range);
    auto last = range_access::last(range);
    if constexpr (side_by_side<decltype(first)> && requires { last - first; }) {
        return array_input<G, reference, false>{first == last ? nullptr : __builtin_addressof(*first),
                                                static_cast<std::size_t>(last - first), 0, true};
    } else {
        return range_input<G, reference, decltype(first), decltype(last)>{std::move(first), std::move(last)};
    }
}

} // namespace constlr::detail
