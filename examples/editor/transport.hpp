// The frames of the Language Server Protocol: header lines, an empty line, and a body of a stated length.
#pragma once

#include "../common/program.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstddef>
#include <cstdio>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace editor {

/// After a wrong header nobody knows where the next message starts, so this ends the server.
struct broken_stream : std::runtime_error {
    using std::runtime_error::runtime_error;
};

inline constexpr std::size_t header_limit = 1024;
inline constexpr std::size_t body_limit = std::size_t{64} << 20U;

/// The next line of standard input, in lower case and without its CR LF.
inline std::string read_header_line() {
    std::string line;
    while (!line.ends_with('\n')) {
        const int byte = std::getchar();
        if (byte == EOF) throw broken_stream{"the input ends in a header"};
        if (line.size() == header_limit) throw broken_stream{"a header is longer than 1024 bytes"};
        line += static_cast<char>(std::tolower(byte));
    }
    if (!line.ends_with("\r\n")) throw broken_stream{"a header does not end in CR LF"};
    return line.erase(line.size() - 2);
}

inline std::size_t content_length(std::string_view digits) {
    digits.remove_prefix(std::min(digits.find_first_not_of(" \t"), digits.size()));
    digits = digits.substr(0, digits.find_last_not_of(" \t") + 1);
    std::size_t length = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), length);
    if (problem != std::errc{} || end != digits.data() + digits.size() || length > body_limit)
        throw broken_stream{"Content-Length is not a number of bytes up to 64 MiB"};
    return length;
}

/// The body of the next message, or nothing at the end of the input.
inline std::optional<std::string> read_message() {
    if (std::ungetc(std::getchar(), stdin) == EOF) return std::nullopt;

    constexpr std::string_view length_header = "content-length:";
    std::optional<std::size_t> length;
    for (std::string line = read_header_line(); !line.empty(); line = read_header_line()) {
        if (line.find(':') == std::string::npos) throw broken_stream{"a header has no colon"};
        if (!line.starts_with(length_header)) continue;
        if (length) throw broken_stream{"a message has Content-Length twice"};
        length = content_length(std::string_view{line}.substr(length_header.size()));
    }
    if (!length) throw broken_stream{"a message has no Content-Length"};

    std::string body(*length, '\0');
    if (std::fread(body.data(), 1, body.size(), stdin) != body.size())
        throw broken_stream{"the input ends in a message"};
    return body;
}

inline void write_message(const std::string& body) {
    example::print("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n");
    example::print(body);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw broken_stream{"cannot write the output"};
}

} // namespace editor
