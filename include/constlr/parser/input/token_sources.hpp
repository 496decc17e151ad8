// Ranges of tokens as the source of a machine.
#pragma once

#include <constlr/parser/input/source_base.hpp>
#include <constlr/parser/input/token_range.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// Whether the grammar says where a token stands in a text.
template <class G, class Token>
concept places_tokens = requires(const std::remove_reference_t<Token>& token) {
    { G::span_of(token) } -> std::convertible_to<span>;
};

/// Tokens that lie side by side in memory, or if `Indirect` pointers to them. If `Partial`, more may follow.
template <class G, class Reference, bool Partial, bool Indirect = false>
class array_source : public source_base {
    using token_type = std::remove_reference_t<Reference>;

public:
    using traits = token_traits<G, Reference>;
    /// The next token to shift.
    using position_type = select<Indirect, token_type* const*, token_type*>;
    static constexpr bool partial = Partial;
    static constexpr bool lazy = false;
    static constexpr bool counts_tokens = !places_tokens<G, Reference>;
    static constexpr bool copies_values = traits::copies_values;

    position_type position;

    /// `offset` is the index of the first token in the whole input. If the grammar has `span_of`, it is the
    /// end of the token before that instead.
    constexpr array_source(position_type first, std::size_t size, std::size_t offset = 0, bool is_last = true)
        : position{first}, begin_{first}, end_{first + size}, offset_{offset}, is_last_{is_last} {}

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& /*parser*/, position_type& at) {
        if (at == end_) [[unlikely]]
            return Partial && !is_last_ ? no_token : std::size_t{end_of_input};
        return traits::terminal(token_at(at));
    }

    CONSTLR_INLINE constexpr void consume(position_type& at, std::size_t /*terminal*/) { ++at; }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const {
        if constexpr (!counts_tokens) {
            if (at != end_) return G::span_of(token_at(at));
            const std::size_t last = at == begin_ ? offset_ : G::span_of(token_at(at - 1)).end;
            return {last, last};
        }
        const std::size_t index = offset_ + static_cast<std::size_t>(at - begin_);
        return {index, at == end_ ? index : index + 1};
    }

    template <class Converter, class Sink, class Slot>
    CONSTLR_INLINE constexpr bool make_value(Sink& sink, position_type at, std::size_t terminal, Slot& slot) {
        return traits::template make_value<Converter>(sink, token_at(at), terminal, where(at), slot);
    }

    /// The end of input, which a rule may have, is no token.
    template <class Slot>
    CONSTLR_INLINE constexpr bool copy_value(position_type at, Slot& slot) {
        constexpr bool shifts_end = grammar_of<G>().rule_with_end != no_rule;
        return (!shifts_end || at != end_) && traits::copy_value(token_at(at), slot);
    }

    /// The tokens that have been passed.
    [[nodiscard]] constexpr std::size_t passed() const { return static_cast<std::size_t>(position - begin_); }

private:
    CONSTLR_INLINE static constexpr token_type& token_at(position_type at) {
        if constexpr (Indirect) {
            return **at;
        } else {
            return *at;
        }
    }

    position_type begin_;
    position_type end_;
    std::size_t offset_;
    bool is_last_;
};

/// Tokens from a range that is not an array. Each is dereferenced once, and the iterator is advanced only
/// when the parser needs the next token. Thus every action that can run does so before an interactive range
/// waits for input.
template <class G, class Reference, class Iterator, class Sentinel>
class range_source : public source_base {
    using token_type = std::remove_reference_t<Reference>;
    static constexpr bool may_imply = lowered_of<G>().implied_count > 0;
    static constexpr bool by_value = !std::is_reference_v<decltype(*std::declval<Iterator&>())>;

public:
    using traits = token_traits<G, Reference>;
    /// The index of the next token to shift.
    using position_type = std::size_t;
    static constexpr bool partial = false;
    static constexpr bool lazy = true;
    static constexpr bool counts_tokens = !places_tokens<G, Reference>;
    static constexpr bool copies_values = traits::copies_values;

    position_type position = 0;

    constexpr range_source(Iterator first, Sentinel last) : next_{std::move(first)}, end_{std::move(last)} {}

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& /*parser*/, position_type& /*at*/) {
        // A token is read again after one that is implied before it.
        if (may_imply && has_token_) return traits::terminal(*current_);
        if (std::exchange(is_used_, false)) ++next_;
        if constexpr (!counts_tokens) place_.begin = place_.end;
        if (is_at_end(next_, end_)) return end_of_input;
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

    CONSTLR_INLINE constexpr void consume(position_type& at, std::size_t /*terminal*/) {
        ++at;
        has_token_ = false;
        is_used_ = true;
    }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const {
        return counts_tokens ? span{at, has_token_ ? at + 1 : at} : place_;
    }

    template <class Converter, class Sink, class Slot>
    CONSTLR_INLINE constexpr bool make_value(Sink& sink, position_type at, std::size_t terminal, Slot& slot) {
        return traits::template make_value<Converter>(sink, *current_, terminal, where(at), slot);
    }

    template <class Slot>
    CONSTLR_INLINE constexpr bool copy_value(position_type /*at*/, Slot& slot) {
        return has_token_ && traits::copy_value(*current_, slot);
    }

    /// `pull` ends at a negative kind, unless the grammar has bound that to a terminal.
    CONSTLR_INLINE static constexpr bool is_at_end(Iterator& next, Sentinel& end) {
        if constexpr (std::is_same_v<Sentinel, end_of_pulled>) {
            return next == end &&
                   (traits::terminal(*next) == invalid_token<G> || traits::terminal(*next) == end_of_input);
        } else {
            return next == end;
        }
    }

private:
    Iterator next_;
    Sentinel end_;
    select<by_value, rebuilt_optional<std::remove_const_t<token_type>>, token_type*> current_{};
    bool has_token_ = false;
    bool is_used_ = false;
    span place_{};
};

} // namespace constlr::detail
