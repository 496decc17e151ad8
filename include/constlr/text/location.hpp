// Lines, columns and encodings.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/support/hosted.hpp>
#include <constlr/support/text_argument.hpp>
#include <constlr/text/utf8.hpp>

#include <cstddef>
#include <string_view>

namespace constlr {

/// A place in a text. Both numbers count from 1.
struct location {
    std::size_t line;
    /// In code points. A byte that is not valid UTF-8 counts as one.
    std::size_t column;

    friend constexpr bool operator==(const location&, const location&) = default;
};

namespace detail {

/// How many bytes at the start of a text are those of a UTF-8 byte-order mark.
constexpr std::size_t matching_mark(std::string_view text) {
    std::size_t count = 0;
    // NOLINTNEXTLINE(readability-simplify-subscript-expr): a checked subscript would bring in its handler.
    while (count < 3 && count < text.size() && text.data()[count] == "\xEF\xBB\xBF"[count]) ++count;
    return count;
}

/// 3 if the text starts with a byte-order mark, else 0.
constexpr std::size_t byte_order_mark_size(std::string_view text) {
    return matching_mark(text) == 3 ? 3 : 0;
}

/// "UTF-16LE", "UTF-16BE", "UTF-32LE" or "UTF-32BE" if the text has that byte-order mark, or if it has
/// the NULs of text in that encoding that is mostly ASCII. Otherwise empty.
CONSTLR_ON_DEMAND constexpr const char* foreign_encoding(std::string_view text) {
    const char* const bytes = text.data();
    const std::size_t size = text.size();
    if (size < 2) return "";
    if (bytes[0] == '\xFF' && bytes[1] == '\xFE')
        return size >= 4 && bytes[2] == 0 && bytes[3] == 0 ? "UTF-32LE" : "UTF-16LE";
    if (bytes[0] == '\xFE' && bytes[1] == '\xFF') return "UTF-16BE";
    if (size >= 4 && bytes[0] == 0 && bytes[1] == 0 && bytes[2] == '\xFE' && bytes[3] == '\xFF')
        return "UTF-32BE";
    if (size % 2 != 0) return "";

    // The NULs at each offset modulo 4, in the first few characters.
    const std::size_t sample = size < 64 ? size : 64;
    std::size_t nuls[4]{};
    for (std::size_t index = 0; index < sample; ++index) nuls[index % 4] += bytes[index] == 0 ? 1 : 0;
    if (const std::size_t units = sample / 4; size % 4 == 0) {
        if (nuls[3] == units && 2 * nuls[2] > units && 2 * nuls[0] < units) return "UTF-32LE";
        if (nuls[0] == units && 2 * nuls[1] > units && 2 * nuls[3] < units) return "UTF-32BE";
    }
    const std::size_t even = nuls[0] + nuls[2];
    const std::size_t odd = nuls[1] + nuls[3];
    if (4 * odd > sample && 8 * even < sample) return "UTF-16LE";
    return 4 * even > sample && 8 * odd < sample ? "UTF-16BE" : "";
}

/// A character's offset and location.
struct landmark {
    std::size_t offset;
    location place;
};

/// Goes on from a landmark to the character that holds the byte at `offset`.
CONSTLR_ON_DEMAND constexpr landmark walk_to(std::string_view text, landmark from, std::size_t offset) {
    const char* const bytes = text.data();
    const std::size_t size = text.size();
    for (std::size_t index = from.offset; index < size;) {
        const char first = bytes[index];
        if (static_cast<unsigned char>(first) >= 0x80) {
            index += static_cast<std::size_t>(decode_utf8(bytes + index, bytes + size).size);
        } else {
            index += first == '\r' && index + 1 < size && bytes[index + 1] == '\n' ? 2 : 1;
        }
        if (index > offset) break;
        from = {index, first == '\n' || first == '\r' ? location{from.place.line + 1, 1}
                                                      : location{from.place.line, from.place.column + 1}};
    }
    return from;
}

template <class Vector>
class basic_line_index {
public:
    /// The index refers to the text, so a temporary string is refused.
    template <class Text = std::string_view>
        requires text_like<std::remove_cvref_t<Text>>
    constexpr explicit basic_line_index(Text&& text) // NOLINT(bugprone-forwarding-reference-overload)
        : text_{detail::view_of(text)} {
        static_assert(!temporary_string<Text>,
                      "constlr: a line_index would point into a temporary that is gone "
                      "after this call; keep the text in a variable, and pass that");
        landmark latest{byte_order_mark_size(text_), {1, 1}};
        for (std::size_t offset = 0; offset <= text_.size(); offset += spacing)
            landmarks_.push_back(latest = walk_to(text_, latest, offset));
    }

    [[nodiscard]] constexpr location locate(std::size_t offset) const {
        return walk_to(text_, landmarks_[(offset < text_.size() ? offset : text_.size()) / spacing], offset)
            .place;
    }

    [[nodiscard]] constexpr std::string_view text() const { return text_; }

private:
    // Landmarks are evenly spaced, and not at line starts, so that one long line costs no more than many.
    static constexpr std::size_t spacing = 128;

    std::string_view text_;
    Vector landmarks_;
};

} // namespace detail

/// The line and column of the character that holds the byte at `offset`, or of the end if the offset
/// is past it. LF, CRLF and a lone CR each end a line. A leading byte-order mark takes no column.
template <detail::text_like Text = std::string_view>
[[nodiscard]] constexpr location locate(const Text& input, std::size_t offset) {
    const std::string_view text = detail::view_of(input);
    return detail::walk_to(text, {detail::byte_order_mark_size(text), {1, 1}}, offset).place;
}

/// Reads a text once, so that its `locate(offset)` takes constant time.
using line_index = detail::basic_line_index<detail::hosted_vector<detail::landmark>>;

} // namespace constlr
