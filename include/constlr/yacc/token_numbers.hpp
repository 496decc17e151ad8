// The numbers of tokens, which the reader checks but does not keep.
#pragma once

#include <constlr/staging/storage.hpp>

namespace constlr::detail {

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
