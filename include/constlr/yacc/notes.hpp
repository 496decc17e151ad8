// The parts of a yacc file that are not grammar: actions, type tags and token numbers.
#pragma once

#include <constlr/staging/storage.hpp>

#include <type_traits>

namespace constlr::detail {

/// Where the actions and type tags are in the file's text, for `constlr-explain`. They are recorded only at
/// run time.
template <storage Storage>
struct yacc_notes {
    static constexpr bool is_kept = std::is_same_v<Storage, heap_storage>;

    struct tagged_symbol {
        index_range name;
        index_range tag;
    };

    /// By rule; empty for one without an action.
    array<Storage, index_range> actions{};
    array<Storage, tagged_symbol> tags{};
    int tag_count = 0;
};

/// The numbers that a file gives its tokens, of which no two may be equal.
template <storage Storage>
class token_numbers {
public:
    int count = 0;

    /// Gives a number to the token with this scanner key. Returns false if the token has another number, or
    /// another token has this one.
    constexpr bool assign(int key, int number) {
        for (int index = 0; index < count; ++index)
            if (keys_[index] == key || numbers_[index] == number)
                return keys_[index] == key && numbers_[index] == number;
        keys_[count] = key;
        numbers_[count++] = number;
        return true;
    }

private:
    array<Storage, int> keys_{};
    array<Storage, int> numbers_{};
};

} // namespace constlr::detail
