// Terminals, and sets of them, in words. `Out` is any type that takes `+= char`.
#pragma once

#include <constlr/parser/error.hpp>
#include <constlr/text/excerpt.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace constlr::detail {

template <class Out>
constexpr void append_quoted(Out& out, std::string_view text) {
    std::size_t shown = text.size() > 40 ? 32 : text.size();
    while (shown > 28 && shown < text.size() && (static_cast<unsigned char>(text[shown]) & 0xC0U) == 0x80U)
        --shown;
    out += '\'';
    append_escaped(out, {text.data(), shown});
    append_escaped(out, shown < text.size() ? "...'" : "'");
}

/// A way to name a terminal, or several.
struct phrase {
    std::string_view words;
    /// A literal is quoted, so that a keyword stands out from the sentence around it.
    bool is_quoted;

    template <class Out>
    constexpr void append_to(Out& out) const {
        is_quoted ? append_quoted(out, words) : append_escaped(out, words);
    }
};

CONSTLR_ON_DEMAND constexpr phrase phrase_of(const terminal_set& among, std::size_t terminal) {
    const vocabulary* const known = error_access::vocabulary(among);
    const name_list& names =
        known != nullptr && !known->labels[terminal].empty() ? known->labels : error_access::names(among);
    return {names[terminal], names.literals[terminal]};
}

CONSTLR_ON_DEMAND constexpr phrase phrase_of(const terminal_set& among, std::string_view name) {
    const name_list& names = error_access::names(among);
    std::size_t terminal = names.find(name, error_terminal + 1);
    if (terminal == names.count) terminal = names.find(name);
    return terminal < names.count ? phrase_of(among, terminal) : phrase{name, false};
}

/// The phrases for a set of terminals: the labels of nonterminals that could start, then each other terminal.
template <class = void>
class expected_phrases {
public:
    constexpr explicit expected_phrases(const terminal_set& expected) {
        const vocabulary* const known = error_access::vocabulary(expected);
        const std::size_t terminal_count = error_access::names(expected).count;
        std::uint32_t covered[terminal_limit / 32]{};
        const auto is_left = [&](std::size_t terminal) {
            return error_access::has(expected, terminal) &&
                   (covered[terminal / 32] >> (terminal % 32) & 1U) == 0;
        };
        for (std::size_t label = 0; label < label_limit; ++label) {
            if ((error_access::labels(expected) >> label & 1U) == 0) continue;
            const std::uint32_t* const first = known->first_sets + label * known->width;
            bool adds = false;
            for (std::size_t terminal = 0; terminal < terminal_count; ++terminal)
                adds = adds || (is_left(terminal) && (first[terminal / 32] >> (terminal % 32) & 1U) != 0);
            if (adds) add({known->labels[terminal_count + label], false});
            for (std::size_t word = 0; word < known->width; ++word) covered[word] |= first[word];
        }
        for (std::size_t terminal = 0; terminal < terminal_count; ++terminal)
            if (is_left(terminal)) add(phrase_of(expected, terminal));
    }

    /// All of them if they are few. Otherwise the most telling: what is no literal, then signs, then
    /// keywords.
    template <class Out>
    constexpr void append_to(Out& out) const {
        const bool all = count_ <= most_listed;
        const std::size_t shown = all ? count_ : shown_of_many;
        std::size_t written = 0;
        for (int turn = 0; turn < (all ? 1 : 3); ++turn) {
            for (std::size_t index = 0; index < count_ && index < capacity && written < shown; ++index) {
                const phrase& next = phrases_[index];
                if (!all && turn != (!next.is_quoted                                                  ? 0
                                     : (next.words[0] | 0x20) >= 'a' && (next.words[0] | 0x20) <= 'z' ? 2
                                                                                                      : 1))
                    continue;
                if (written++ > 0) append_escaped(out, written == count_ ? " or " : ", ");
                next.append_to(out);
            }
        }
        if (all) return;
        append_escaped(out, " or ");
        append_number(out, count_ - shown);
        append_escaped(out, " others");
    }

private:
    static constexpr std::size_t most_listed = 10;
    static constexpr std::size_t shown_of_many = 6;
    static constexpr std::size_t capacity = 64;

    constexpr void add(phrase next) {
        for (std::size_t index = 0; !next.is_quoted && index < count_ && index < capacity; ++index)
            if (!phrases_[index].is_quoted && phrases_[index].words == next.words) return;
        // Past the capacity, what is no literal takes the last place.
        if (count_ < capacity || !next.is_quoted) phrases_[count_ < capacity ? count_ : capacity - 1] = next;
        ++count_;
    }

    phrase phrases_[capacity]{};
    std::size_t count_ = 0;
};

} // namespace constlr::detail
