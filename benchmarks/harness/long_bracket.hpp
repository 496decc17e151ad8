// The end of a Lua long string or comment, which no pattern can find. Both lexers use this.
#pragma once

#include <cstddef>
#include <string_view>

/// How many bytes of `rest` reach to the end of the bracket that closes `opener`; or `npos`.
constexpr std::size_t long_bracket_length(std::string_view opener, std::string_view rest) {
    const std::size_t level = opener.size() - opener.find('[') - 2;
    for (std::size_t first = rest.find(']'); first != std::string_view::npos;
         first = rest.find(']', first + 1)) {
        const std::size_t last = rest.find_first_not_of('=', first + 1);
        if (last == first + level + 1 && rest[last] == ']') return last + 1;
    }
    return std::string_view::npos;
}
