// The command line, the messages and the exit status that the examples share.
#pragma once

#include "input.hpp"

#include <constlr/parser/describe.hpp>

#include <cstddef>
#include <cstdio>
#include <new>
#include <set>
#include <string>
#include <string_view>

namespace example {

enum status { valid = 0, invalid = 1, misuse = 2 };

inline void print(std::string_view text, std::FILE* stream = stdout) {
    static_cast<void>(std::fwrite(text.data(), 1, text.size(), stream));
}

/// The text with `?` for each control character, so that a file's name cannot drive the terminal.
inline std::string harmless(std::string text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto byte = static_cast<unsigned char>(text[at]);
        const bool is_c1 = byte == 0xC2 && (static_cast<unsigned char>(text[at + 1]) & 0xE0U) == 0x80;
        if (byte < ' ' || byte == 0x7F || is_c1) text.replace(at, is_c1 ? 2 : 1, 1, '?');
    }
    return text;
}

/// Prints an error as compilers do: file, line and column, the cause, and the line with a caret.
inline void report(const input& source, const constlr::parse_error& error) {
    print(constlr::describe(error, source.text, harmless(source.name)) + "\n", stderr);
}

using options = std::set<std::string_view>;

/// A program that reads one file, or standard input.
struct program {
    std::string_view name;
    /// What `--help` says after the line of usage.
    std::string_view help;
    options known;
    /// Says whether the input is valid.
    bool (*work)(const input& source, const options& given);

    [[nodiscard]] status run(int count, const char* const* arguments) const {
        const char* path = nullptr;
        options given;
        for (int index = 1; index < count; ++index) {
            const std::string_view argument = arguments[index];
            if (argument == "--help" || argument == "-h") return show_help();
            if (known.contains(argument)) {
                given.insert(argument);
            } else if (argument.size() > 1 && argument[0] == '-') {
                return stop(misuse, "unknown option " + std::string{argument} + "; try --help");
            } else if (path != nullptr) {
                return stop(misuse, "name only one file; try --help");
            } else {
                path = arguments[index];
            }
        }
        try {
            return process(path != nullptr ? path : "-", given);
        } catch (const std::bad_alloc&) {
            return stop(invalid, "out of memory");
        }
    }

private:
    [[nodiscard]] status process(const std::string& path, const options& given) const {
        constexpr std::size_t size_limit = std::size_t{1} << 30U;
        const input source = read_input(path, size_limit);
        if (!source.problem.empty()) return stop(misuse, source.problem);
        if (source.text.size() > size_limit) return stop(invalid, "the input is over the limit of 1 GiB");
        const bool accepted = work(source, given);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
            return stop(misuse, "cannot write the output");
        return accepted ? valid : invalid;
    }

    [[nodiscard]] status show_help() const {
        print("usage: " + std::string{name});
        for (const std::string_view option : known) print(" [" + std::string{option} + "]");
        print(" [FILE]\n\n");
        print(help);
        print("\nWithout FILE, or with -, it reads standard input. The exit status is 0 for valid input,\n"
              "1 for invalid input, and 2 for misuse or a file that cannot be read.\n");
        return valid;
    }

    [[nodiscard]] status stop(status result, const std::string& cause) const {
        print(std::string{name} + ": " + harmless(cause) + "\n", stderr);
        return result;
    }
};

} // namespace example
