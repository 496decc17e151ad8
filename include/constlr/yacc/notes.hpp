// What a yacc file says beside its grammar, for a converter. The compiler keeps none of it.
#pragma once

#include <constlr/staging/storage.hpp>

#include <type_traits>

namespace constlr::detail {

/// All ranges are of the file's text.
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

    /// The token is named by its key. Returns false if it has another number, or another token has this one.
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
