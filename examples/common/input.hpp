// Reading a file or standard input, for all the examples.
#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <string>

namespace example {

struct input {
    /// What to call it in messages.
    std::string name;
    /// The bytes as they are: constlr itself deals with byte-order marks and line ends.
    std::string text;
    /// Why it could not be read; empty if it could.
    std::string problem;
};

/// Reads the file at `path`, or standard input for `-`. It stops soon after `size_limit` bytes.
inline input read_input(const std::string& path, std::size_t size_limit) {
    const bool named = path != "-";
    input result{named ? path : "standard input", {}, {}};
    const struct closing {
        std::FILE* file;
        ~closing() {
            if (file != nullptr && file != stdin) static_cast<void>(std::fclose(file));
        }
    } source{named ? std::fopen(path.c_str(), "rb") : stdin};

    char buffer[1 << 16];
    for (std::size_t count = sizeof buffer; source.file != nullptr && count == sizeof buffer;) {
        count = std::fread(buffer, 1, sizeof buffer, source.file);
        result.text.append(buffer, count);
        if (result.text.size() > size_limit) return result;
    }
    if (source.file == nullptr || std::ferror(source.file) != 0) {
        const char* const cause = std::strerror(errno);
        result.problem = "cannot read " + result.name + ": " + cause;
    }
    return result;
}

} // namespace example
