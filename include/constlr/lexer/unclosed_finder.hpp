// Finds out whether an error is caused by a string or a comment that is never closed, so that the message can
// say so.
#pragma once

#include <constlr/regex/byte_set.hpp>
#include <constlr/scanner/dfa_tables.hpp>

#include <utility>

namespace constlr::detail {

/// The token at an error, in its text.
struct wrong_token {
    const char* text_begin;
    const char* begin;
    const char* end;
    const char* text_end;
    int mode;
    /// Whether the lexer refused it, and not the parser.
    bool is_invalid;
};

template <class Plan>
class unclosed_finder {
public:
    /// A valid token such as `/` or `*` may be a part of what opens a comment, so the search may also start
    /// one byte before it. `has_more` says that more text may follow.
    constexpr bool is_never_closed([[maybe_unused]] const wrong_token& token,
                                   [[maybe_unused]] bool has_more) {
        if constexpr (tables::unbounded_count > 0) {
            if (token.is_invalid && stays_open(token, token.begin, true)) return true;
            if (has_more || std::exchange(has_looked_far_, true)) return false;
            const bool is_joined =
                token.begin != token.text_begin && token.end - token.begin == 1 &&
                !is_word_character(token.begin[-1]) &&
                tables::accepts(tables::target(tables::start(token.mode), token.begin[-1]));
            return stays_open(token, token.begin, false) ||
                   (is_joined && stays_open(token, token.begin - 1, false));
        }
        return false;
    }

private:
    using tables = dfa_tables<Plan>;

    /// Whether the DFA, run from `start`, is still inside a match at the end of the text. With
    /// `may_end_with_line`, the end of the line counts too.
    static constexpr bool stays_open(const wrong_token& token, const char* start, bool may_end_with_line) {
        const char* cursor = start;
        int last = tables::start(token.mode);
        for (int next = 0; cursor != token.text_end && (next = tables::step(last, cursor)) != dead_state;
             ++cursor)
            last = next;
        if (cursor == start || !tables::is(last, tables::unbounded)) return false;
        return cursor == token.text_end ? may_end_with_line || cursor - start > token.end - token.begin
                                        : may_end_with_line && (*cursor == '\n' || *cursor == '\r');
    }

    // Only one valid token is examined, since that may read all the rest of the text.
    bool has_looked_far_ = false;
};

} // namespace constlr::detail
