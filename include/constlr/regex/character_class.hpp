// A character class, and its translation to byte sequences when it has non-ASCII characters.
#pragma once

#include <constlr/regex/pattern_text.hpp>

namespace constlr::detail {

/// A class of ASCII characters and `\xHH` is a set of bytes. With a wide character it is a set of
/// code points, and matches whole UTF-8 sequences.
///
/// A Unicode property has hundreds of ranges, which would take hundreds of states. So it is spelled as any
/// wide character, followed by a test that looks that character up when the scanner runs.
template <storage Storage>
class character_class {
public:
    byte_set bytes{};
    bool has_wide = false;
    bool has_high_byte = false;

    constexpr void clear(bool negated) {
        bytes = {};
        has_wide = has_high_byte = has_every_wide_ = false;
        negated_ = negated;
        range_count_ = 0;
        kinds_ = tested_ = 0;
    }

    /// Adds a range, or with `first` alone a shorthand. Returns the effort.
    constexpr int add(pattern_character first, pattern_character last) {
        if (first.kind == pattern_character::shorthand) return add_shorthand(first.value);
        if (first.kind == pattern_character::property) return add_property(first.value);
        if (first.kind == pattern_character::byte && first.value >= 0x80) has_high_byte = true;
        if (last.kind == pattern_character::byte) {
            if (last.value >= 0x80) has_high_byte = true;
            bytes.add(first.value, last.value);
            return 3;
        }
        if (first.value < 0x80) bytes.add(first.value, 0x7F);
        has_wide = true;
        return insert({largest(first.value, 0x80), last.value + 1});
    }

    /// Adds some ASCII characters, or all that is not one of them.
    constexpr void add_ascii(byte_set members, bool is_complement) {
        if (is_complement) {
            members.complement();
            has_every_wide_ = true;
        }
        for (int word = 0; word < 4; ++word) bytes.words[word] |= members.words[word];
    }

    /// Ends the list of members. `bytes` then holds the sequences of one byte.
    constexpr void close(bool ignore_case) {
        if (ignore_case) bytes.fold_case();
        if (negated_) bytes.complement();
        if (!has_wide) return;
        bytes.words[2] = bytes.words[3] = 0;
        if (has_every_wide_) insert({0x80, last_code_point + 1});
        if (negated_ && kinds_ != 0) tested_ = ~kinds_ | no_kind;
        rewind();
    }

    /// Finds the next wide characters that are still to be spelled. False if there are none.
    constexpr bool find_wide() {
        while (true) {
            if (pending_.first >= first_surrogate && pending_.first <= last_surrogate)
                pending_.first = last_surrogate + 1;
            if (pending_.first < pending_.last) return true;
            if (next_range_ > range_count_) {
                if (kinds_ == 0 || tested_ != 0) return false;
                // The listed ranges are done. Now come all characters, with the test.
                tested_ = kinds_;
                negated_ = true;
                range_count_ = 0;
                rewind();
            }
            const index_range range = ranges_[next_range_++];
            if (!negated_) {
                pending_ = {largest(pending_.first, range.first), range.last};
                continue;
            }
            if (next_range_ > 1) pending_.first = largest(pending_.first, ranges_[next_range_ - 2].last);
            pending_.last = range.first;
        }
    }

    /// Spells as many of the characters found as one sequence of byte ranges can.
    constexpr void spell_wide(nfa<Storage>& automaton, set_pool<Storage>& sets) {
        const int first = pending_.first;
        const int size = first < 0x800 ? 2 : first < 0x10000 ? 3 : 4;
        const int bound = size == 2                 ? 0x800
                          : first < first_surrogate ? first_surrogate
                          : size == 3               ? 0x10000
                                                    : pending_.last;
        const int available = (pending_.last < bound ? pending_.last : bound) - first;
        // The bytes after the one at `varying` take every value, and those before it take one.
        int varying = 0;
        while (varying < 6 * (size - 1) && first % (64 << varying) == 0 && available >= 64 << varying)
            varying += 6;
        const int room = 64 - (first >> varying & 63);
        pending_.first += (room < available >> varying ? room : available >> varying) << varying;
        for (int shift = 6 * (size - 1); shift >= 0; shift -= 6) {
            const int marker = shift == 6 * (size - 1) ? 0xF00 >> size & 0xFF : 0x80;
            byte_set range{};
            range.add(marker | (first >> shift & 63), marker | ((pending_.first - 1) >> shift & 63));
            automaton.add(range.intern(sets));
        }
        if (tested_ != 0) automaton.add_test(byte_set{{tested_, 0, 0, 0}}.intern(sets));
    }

private:
    /// No character has this kind. It keeps a set of kinds from being empty.
    static constexpr std::uint64_t no_kind = std::uint64_t{1} << 63U;

    constexpr void rewind() {
        ranges_[range_count_] = {last_code_point + 1, last_code_point + 1};
        next_range_ = 0;
        pending_ = {0x80, 0x80};
    }

    constexpr int add_property(int index) {
        const std::uint64_t kinds =
            index < 0 ? ~unicode_properties[~index].kinds : unicode_properties[index].kinds;
        for (int run = 0; unicode_runs[run] >> 6U < 0x80; ++run) {
            const auto next = static_cast<int>(unicode_runs[run + 1] >> 6U);
            if ((kinds >> (unicode_runs[run] & 63U) & 1U) != 0)
                bytes.add(static_cast<int>(unicode_runs[run] >> 6U), next < 0x80 ? next - 1 : 0x7F);
        }
        kinds_ |= kinds;
        has_wide = true;
        return 150;
    }

    constexpr int add_shorthand(int letter) {
        constexpr std::uint64_t digits = 0x03FF'0000'0000'0000;
        constexpr std::uint64_t spaces = 0x0000'0001'0000'3E00;
        constexpr std::uint64_t letters_and_underscore = 0x07FF'FFFE'87FF'FFFE;
        const byte_set members{{(letter | 0x20) == 's' ? spaces : digits,
                                (letter | 0x20) == 'w' ? letters_and_underscore : 0, 0, 0}};
        add_ascii(members, letter < 'a');
        return 4;
    }

    constexpr int insert(index_range range) {
        int place = range_count_++;
        for (; place > 0 && ranges_[place - 1].first > range.first; --place)
            ranges_[place] = ranges_[place - 1];
        ranges_[place] = range;
        return range_count_ - place;
    }

    // Sorted by their first code points. They may overlap.
    array<Storage, index_range> ranges_{};
    int range_count_ = 0;
    int next_range_ = 0;
    index_range pending_{};
    // The kinds that its properties have, and those that the characters being spelled are tested for.
    std::uint64_t kinds_ = 0;
    std::uint64_t tested_ = 0;
    bool negated_ = false;
    bool has_every_wide_ = false;
};

} // namespace constlr::detail
