// A document of headings, blocks and tables, laid out as plain text or as Markdown.
#pragma once

#include <constlr/text/escape.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace constlr::detail {

class page {
public:
    using row = std::vector<std::string>;

    explicit page(bool markdown) : markdown_{markdown} {}

    void heading(std::string_view title, std::size_t level = 2) {
        separate();
        if (markdown_) text_.append(level, '#') += ' ';
        text_.append(title) += '\n';
        if (!markdown_ && level <= 2) text_.append(title.size(), '=') += '\n';
    }

    /// Lines whose layout matters. In Markdown they are indented code, which no text can break out of.
    void block(std::string_view lines) {
        separate();
        while (!lines.empty()) {
            const std::string_view first = lines.substr(0, lines.find('\n'));
            text_.append(markdown_ ? "    " : "").append(first) += '\n';
            lines.remove_prefix(std::min<std::size_t>(first.size() + 1, lines.size()));
        }
    }

    /// A table, whose first row is its header. Cells have no line ends.
    void table(const std::vector<row>& rows) {
        separate();
        if (markdown_) return markdown_table(rows);
        std::vector<std::size_t> widths(rows.front().size());
        for (const row& cells : rows)
            for (std::size_t column = 0; column < cells.size(); ++column)
                widths[column] = std::max<std::size_t>(
                    widths[column], std::min<std::size_t>(width_of(cells[column]), widest_column));
        for (const row& cells : rows) {
            std::size_t blanks = 2;
            for (std::size_t column = 0; column < cells.size(); ++column) {
                if (!cells[column].empty()) text_.append(std::exchange(blanks, 0), ' ').append(cells[column]);
                blanks += 2 + widths[column] - std::min<std::size_t>(widths[column], width_of(cells[column]));
            }
            text_ += '\n';
        }
    }

    [[nodiscard]] std::string finish() const { return printable(text_); }

private:
    static constexpr std::size_t widest_column = 64;

    static std::size_t width_of(std::string_view cell) {
        std::size_t width = 0;
        for (const char byte : cell) width += (static_cast<unsigned char>(byte) & 0xC0U) == 0x80 ? 0U : 1U;
        return width;
    }

    void separate() {
        if (!text_.empty()) text_ += '\n';
    }

    void markdown_table(const std::vector<row>& rows) {
        for (const row& cells : rows) {
            for (const std::string& cell : cells)
                text_.append("| ").append(markdown_text(printable(cell))) += ' ';
            text_ += "|\n";
            if (&cells != rows.data()) continue;
            for (std::size_t column = 0; column < cells.size(); ++column) text_ += "|---";
            text_ += "|\n";
        }
    }

    bool markdown_;
    std::string text_;
};

} // namespace constlr::detail
