// The code driver, which peeks at bytes, against the table driver, which leaves every token to the scanner.
#pragma once

#include <constlr/constlr.hpp>

#include "helpers/calculator.hpp"
#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

namespace helpers {

/// All that a caller can see of a parse, which `run` makes with the given error handler.
std::string outcome_of(auto run) {
    std::string seen;
    const constlr::on_error note{[&](const constlr::parse_error& error) {
        for (const std::size_t number : {static_cast<std::size_t>(error.kind), error.offset, error.length})
            seen.append(std::to_string(number)).append(" ");
        seen.append(error.found()).append(error.message()).append(words(error.expected()));
    }};
    const constlr::parse_result<std::string> result = run(note);
    return result ? *result : seen;
}

/// Parses the grammar's `samples`, with some of its `pieces` put in at random, whole and in chunks.
template <class Grammar>
void compare_with_scanner() {
    using coded = driven_by<Grammar, constlr::code_per_state>;
    using scanned = driven_by<Grammar, constlr::dense_tables>;
    for (const std::string_view sample : Grammar::samples) REQUIRE(constlr::parse<coded>(sample));

    for (int seed = 0; seed < test_size(2'000, 200'000); ++seed) {
        random_numbers random{seed};
        const auto below = [&](std::size_t bound) {
            return static_cast<std::size_t>(random.below(static_cast<int>(bound)));
        };
        std::string text{Grammar::samples[below(std::size(Grammar::samples))]};
        for (std::size_t edits = below(4); edits > 0; --edits)
            text.replace(below(text.size() + 1), below(3),
                         Grammar::pieces[below(std::size(Grammar::pieces))]);
        if (random.percent(20)) text.resize(below(text.size() + 1));
        CAPTURE(text);
        // Of exact size, so that a sanitizer sees any read past the end.
        const std::vector<char> exact(text.begin(), text.end());
        const std::string_view view{exact.data(), exact.size()};

        const auto in_pieces = [&](const auto& note) {
            auto pushed = constlr::make_push_parser<coded>(note);
            for (std::size_t at = 0, size = 0; at < view.size(); at += size)
                pushed.feed(view.substr(at, size = below(12)));
            return pushed.finish();
        };
        const std::string wanted =
            outcome_of([&](const auto& note) { return constlr::parse<scanned>(view, note); });
        const std::string whole =
            outcome_of([&](const auto& note) { return constlr::parse<coded>(view, note); });
        REQUIRE(whole == wanted);
        REQUIRE(outcome_of(in_pieces) == wanted);
    }
}

/// Parses a text with each limit on the stack up to `most`.
template <class Grammar>
void compare_depth_errors(std::string_view text, std::size_t most) {
    using coded = driven_by<Grammar, constlr::code_per_state>;
    using scanned = driven_by<Grammar, constlr::dense_tables>;
    for (std::size_t entries = 1; entries <= most; ++entries) {
        CAPTURE(entries);
        const constlr::max_depth limit{entries};
        CHECK(outcome_of([&](const auto& note) { return constlr::parse<coded>(text, note, limit); }) ==
              outcome_of([&](const auto& note) { return constlr::parse<scanned>(text, note, limit); }));
    }
}

} // namespace helpers
