// The text that a push parser has been fed and could not use yet, and when to try it again.
#pragma once

#include <constlr/lexer/lexer.hpp>
#include <constlr/scanner/backing_up.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// The part of `std::string` that is needed here, with room for `Bytes` and no heap.
template <std::size_t Bytes>
class fixed_string {
public:
    constexpr operator std::string_view() const { return {bytes_, size_}; }

    constexpr void append(std::string_view text) {
        for (const char byte : text) bytes_[size_++] = byte;
    }

    constexpr void erase(std::size_t /*from_start*/, std::size_t count) {
        size_ -= count;
        for (std::size_t index = 0; index < size_; ++index) bytes_[index] = bytes_[index + count];
    }

private:
    char bytes_[Bytes]{};
    std::size_t size_ = 0;
};

/// A fixed buffer also holds what the lexer reads past the end of a token before it backs up.
template <class G, std::size_t Bytes>
consteval std::size_t buffer_capacity() {
    if constexpr (Bytes != 0) {
        if constexpr (has_lexer<G>()) return Bytes + longest_backup<dfa_plan<G>>();
    }
    return Bytes;
}

/// `FixedBytes` is the size of a `fixed_buffer`, or 0 for a buffer on the heap.
template <class G, std::size_t FixedBytes>
class pending_text {
public:
    /// The bytes of the input before this text.
    std::size_t offset = 0;

    [[nodiscard]] std::string_view view() const { return bytes_; }
    [[nodiscard]] text_piece piece(bool is_last) const { return {view(), offset, is_last, previous_}; }

    /// How much can be appended now. A large chunk is taken a slice at a time, so that memory does not depend
    /// on the size of chunks.
    [[nodiscard]] std::size_t room() const {
        const std::size_t size = view().size();
        return FixedBytes != 0 ? capacity - size : size < slice_size ? slice_size : size;
    }

    /// Whether the end of a long token is looked for only when the text has doubled.
    [[nodiscard]] bool is_put_off() const { return FixedBytes == 0 && retry_at_ != 0; }

    /// Appends text, and says whether the lexer should try again. To scan an unfinished token from its start
    /// for each piece would take quadratic time. Its DFA state is kept instead, and shows when the token has
    /// ended.
    template <class State>
    bool append(std::string_view added, const State& lexer) {
        using tables = dfa_tables<dfa_plan<G>>;
        if (view().empty()) token_state_ = tables::start(lexer.mode());
        bytes_.append(added);
        if (waits_for_scan(lexer)) return true;
        const std::string_view text = view();
        const int earlier_state = token_state_;
        follow(text.size() - added.size());
        // The DFA knows nothing of a byte-order mark, so wait until the mark is complete or ruled out.
        if (skips_byte_order_mark<G> && offset == 0 && text.size() - added.size() < 3) {
            if (const std::size_t mark = matching_mark(text); mark == 3 || mark == text.size())
                return mark == 3;
        }
        if (FixedBytes == 0 && text.size() < retry_at_) return false;
        if (!tables::is(token_state_, tables::has_edges)) return true;
        // The token may have ended although the DFA could go on. A short one may be a keyword or indentation,
        // and is cheap to try again. A long one is tried again only when the set of patterns that could still
        // match changes, which happens only a few times.
        if (may_end_early<State>() && text.size() <= keyword_length_limit) return true;
        if constexpr (tables::has_conditions) {
            const auto& lists = condition_tables<dfa_plan<G>>::lists.at;
            return lists[earlier_state].ahead.first != lists[token_state_].ahead.first;
        }
        return false;
    }

    /// Drops the text that the lexer has used.
    template <class State>
    void drop(std::size_t used, const State& lexer) {
        using tables = dfa_tables<dfa_plan<G>>;
        if (tables::has_conditions && used > (offset == 0 ? skipped_mark_size<G>(view()) : 0))
            previous_ = view()[used - 1];
        offset += used;
        bytes_.erase(0, used);
        token_state_ = tables::start(lexer.mode());
        if (!waits_for_scan(lexer)) follow(0);
        // The function of an `extend` cannot be resumed, so it is called again only as the text doubles.
        if constexpr (FixedBytes == 0) retry_at_ = view().size() > slice_size ? 2 * view().size() : 0;
    }

    void clear() {
        bytes_.erase(0, view().size());
        offset = 0;
        if constexpr (FixedBytes == 0) retry_at_ = 0;
        previous_ = '\n';
    }

private:
    static constexpr std::size_t slice_size = 8192;
    static constexpr std::size_t capacity = buffer_capacity<G, FixedBytes>();

    template <class State>
    static bool waits_for_scan([[maybe_unused]] const State& lexer) {
        if constexpr (State::scans) return lexer.scanned.needs_more;
        return false;
    }

    template <class State>
    [[nodiscard]] bool may_end_early() const {
        if constexpr (lowered_of<G>().has_contextual && !State::scans && !State::indents)
            return !condition_tables<dfa_plan<G>>::always_goes_on(token_state_);
        return State::scans || State::indents;
    }

    /// Runs the DFA of the unfinished token over the text from an offset on.
    void follow(std::size_t from) {
        const std::string_view text = view();
        for (; from != text.size() && token_state_ != dead_state; ++from)
            token_state_ = dfa_tables<dfa_plan<G>>::step(token_state_, text.data() + from);
    }

    select<FixedBytes == 0, hosted_string, fixed_string<capacity>> bytes_;
    std::size_t retry_at_ = 0;
    int token_state_ = 0;
    char previous_ = '\n';
};

} // namespace constlr::detail
