// Between constlr's byte offsets and the protocol's positions.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace editor {

/// Both count from 0, and `character` counts UTF-16 units.
struct position {
    std::size_t line;
    std::size_t character;
};

/// For a text of valid UTF-8, whose lines end at LF, CR LF or CR. No question reads the text again.
class position_index {
public:
    explicit position_index(std::string_view text) {
        for (std::size_t offset = 0; offset < text.size(); ++offset) {
            // A character's units are counted at its first byte. One of four bytes is a surrogate pair.
            const auto byte = static_cast<unsigned char>(text[offset]);
            units_before_.push_back(units_before_.back() + (byte >= 0xF0            ? 2
                                                            : (byte & 0xC0) == 0x80 ? 0
                                                                                    : 1));

            if (byte != '\n' && byte != '\r') {
                lines_.back().end = offset + 1;
            } else if (!text.substr(offset).starts_with("\r\n")) {
                lines_.push_back({offset + 1, offset + 1});
            }
        }
    }

    [[nodiscard]] position position_of(std::size_t offset) const {
        const auto found = std::ranges::upper_bound(lines_, offset, {}, &line::begin) - 1;
        return {static_cast<std::size_t>(found - lines_.begin()),
                units_before_[std::min(offset, found->end)] - units_before_[found->begin]};
    }

    /// A position past the end of its line, or of the text, means that end. One inside a surrogate pair means
    /// the start of that character.
    [[nodiscard]] std::size_t offset_of(position place) const {
        if (place.line >= lines_.size()) return lines_.back().end;
        const auto [begin, end] = lines_[place.line];
        const std::uint32_t* const units = units_before_.data();
        const std::uint64_t wanted = std::uint64_t{units[begin]} + place.character;
        return static_cast<std::size_t>(std::upper_bound(units + begin, units + end + 1, wanted) - 1 - units);
    }

private:
    /// Without its line end.
    struct line {
        std::size_t begin;
        std::size_t end;
    };

    std::vector<line> lines_{{0, 0}};
    /// For each offset, and for the end of the text.
    std::vector<std::uint32_t> units_before_{0};
};

} // namespace editor
