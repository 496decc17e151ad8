// The properties of code points.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/text/unicode_data.hpp>
#include <constlr/text/utf8.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The kind of a code point, which decides its properties.
CONSTLR_ON_DEMAND constexpr int unicode_kind(int code_point) {
    const std::uint32_t key = static_cast<std::uint32_t>(code_point) << 6U | 63U;
    std::size_t first = 0;
    for (std::size_t last = sizeof unicode_runs / sizeof unicode_runs[0]; last - first > 1;) {
        const std::size_t middle = (first + last) / 2;
        (unicode_runs[middle] <= key ? first : last) = middle;
    }
    return static_cast<int>(unicode_runs[first] & 63U);
}

/// The kind of the well-formed UTF-8 character whose last byte is at `last`.
CONSTLR_ON_DEMAND constexpr int kind_ending_at(const char* last) {
    const char* first = last;
    while ((static_cast<unsigned char>(*first) & 0xC0U) == 0x80U) --first;
    return unicode_kind(decode_utf8(first, last + 1).value);
}

} // namespace constlr::detail
