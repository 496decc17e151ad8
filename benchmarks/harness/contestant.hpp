// How a parser enters a benchmark. A program holds all the contestants for one kind of work.
#pragma once

#include "harness/checksum.hpp"

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

/// What parsing one document gave.
struct outcome {
    bool accepted = false;
    checksum value = 0;
};

/// What parsing every document of an input gave.
struct tally {
    std::size_t accepted = 0;
    checksum value = 0;

    friend bool operator==(const tally&, const tally&) = default;
};

/// An input, in the form that one contestant wants.
struct prepared_input {
    std::function<tally()> parse;
    /// Empty, or work that follows each `parse` off the clock.
    std::function<checksum()> clean_up;
};

struct contestant {
    std::string name;
    /// The size of the parse tables, or 0 if it is not reported.
    std::size_t table_bytes = 0;
    std::function<prepared_input(const std::vector<std::string>&)> prepare;
};

std::vector<contestant>& contestants();

/// Enters a contestant; call it in the initialiser of a global. Only `parse` is timed. It must be
/// named `parse_document`, which is where the measurement of code size starts.
template <class Document>
bool enter(const char* name, Document (*prepare)(const std::string&), outcome (*parse)(Document&),
           std::size_t table_bytes = 0, checksum (*clean_up)(Document&) = nullptr) {
    const auto prepare_all = [=](const std::vector<std::string>& texts) {
        const auto documents = std::make_shared<std::vector<Document>>();
        for (const std::string& text : texts) documents->push_back(prepare(text));

        prepared_input input;
        input.parse = [=] {
            tally total;
            for (Document& document : *documents) {
                const outcome parsed = parse(document);
                if (parsed.accepted) total = {total.accepted + 1, mix(total.value, parsed.value)};
            }
            return total;
        };
        if (clean_up == nullptr) return input;
        input.clean_up = [=] {
            checksum total = 0;
            for (Document& document : *documents) total = mix(total, clean_up(document));
            return total;
        };
        return input;
    };
    contestants().push_back({name, table_bytes, prepare_all});
    return true;
}

/// The preparation for a parser of text. A `std::string` ends in the NUL that some peers need.
inline std::string as_text(const std::string& text) {
    return text;
}

/// The preparation for a parser of tokens, whose document is their names with a blank after each.
/// `make` gets each name and a value for it.
template <class Make>
auto as_tokens(std::string_view text, Make make) {
    std::vector<decltype(make(text, checksum{}))> tokens;
    for (std::size_t start = 0, end = 0; (end = text.find(' ', start)) != text.npos; start = end + 1)
        tokens.push_back(make(text.substr(start, end - start), static_cast<checksum>(start)));
    return tokens;
}
