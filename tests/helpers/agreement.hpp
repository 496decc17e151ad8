// All that a caller can see of a parse, and seeded texts on which the ways of parsing must agree.
#pragma once

#include <constlr/constlr.hpp>

#include "helpers/calculator.hpp"
#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

namespace helpers {

inline std::string text_of(constlr::span where) {
    return std::string{"<"}
        .append(std::to_string(where.begin))
        .append(",")
        .append(std::to_string(where.end))
        .append(">");
}

inline std::string text_of(const constlr::parse_error& problem) {
    std::string text = text_of(constlr::span{problem.offset, problem.offset + problem.length});
    text.append(" kind ").append(std::to_string(static_cast<int>(problem.kind))).append(" found ");
    text.append(problem.found()).append(" expected ").append(words(problem.expected()));
    text.append(": ").append(problem.message());
    for (const constlr::edit& made : problem.edits())
        text.append(made.kind == constlr::edit_kind::insertion ? " +" : " -")
            .append(made.terminal)
            .append(text_of(made.where));
    return text.append("\n");
}

/// The function of an `on_error`.
struct error_list {
    std::vector<constlr::parse_error>* errors;
    void operator()(const constlr::parse_error& problem) const { errors->push_back(problem); }
};

struct observation {
    std::vector<constlr::parse_error> errors;
    bool has_value = false;
    std::string value;
    /// What the grammar's functions have written to the `log` of their context.
    std::string log;

    [[nodiscard]] std::string errors_and_value() const {
        std::string text;
        for (const constlr::parse_error& problem : errors) text += text_of(problem);
        return text.append(has_value ? "value " : "no value").append(value);
    }
    [[nodiscard]] std::string all() const { return errors_and_value().append("\nlog ").append(log); }
};

/// `run` parses with the options that it is given, and `to_text` words its value.
template <class G>
observation observe(auto run, auto to_text) {
    observation seen;
    const constlr::on_error note{error_list{&seen.errors}};
    const auto keep = [&](const auto& result) {
        REQUIRE(result.error_count() == seen.errors.size());
        seen.has_value = result.recovered() != nullptr;
        if (seen.has_value) seen.value = to_text(*result.recovered());
    };
    if constexpr (requires { typename G::context; }) {
        typename G::context context{};
        keep(run(note, context));
        seen.log = context.log;
    } else {
        keep(run(note));
    }
    return seen;
}

template <class G>
observation observe(auto run) {
    return observe<G>(run, [](const std::string& value) { return value; });
}

template <class G, class... Options>
observation parsed(std::string_view text, Options... given) {
    return observe<G>([&](auto&... options) { return constlr::parse<G>(text, given..., options...); });
}

/// Feeds a push parser chunks of up to `longest` bytes, which are freed at once.
template <class G>
observation pushed(std::string_view text, constlr::max_depth limit, int longest, random_numbers& random) {
    return observe<G>([&](auto&... options) {
        auto parser = constlr::make_push_parser<G>(limit, options...);
        for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
            size = static_cast<std::size_t>(random.between(0, longest));
            parser.feed(std::string{text.substr(at, size)});
        }
        return parser.finish();
    });
}

/// One of a grammar's `samples`, with some of its `pieces` put in. It has no spare bytes, so that a sanitizer
/// sees any read past its end.
template <class G>
std::vector<char> damaged_sample(random_numbers& random) {
    const auto below = [&](std::size_t bound) {
        return static_cast<std::size_t>(random.below(static_cast<int>(bound)));
    };
    std::string text{G::samples[below(std::size(G::samples))]};
    for (std::size_t edits = below(4); edits > 0; --edits) {
        const std::size_t at = below(text.size() + 1);
        const std::size_t length = below(3);
        text.replace(at, length, random.percent(20) ? "" : G::pieces[below(std::size(G::pieces))]);
    }
    if (random.percent(20)) text.resize(below(text.size() + 1));
    return {text.begin(), text.end()};
}

/// A push parser cannot know that a valid token begins something that is never closed.
inline std::string without_hints(observation seen) {
    for (constlr::parse_error& problem : seen.errors)
        if (problem.kind == constlr::error_kind::syntax) constlr::detail::error_access::cause(problem) = {};
    return seen.all();
}

/// The code driver must do as the table driver does, with the text whole and in chunks.
template <class G>
observation compare_drivers(std::string_view text, constlr::max_depth limit, random_numbers& random) {
    using by_code = driven_by<G, constlr::code_per_state>;
    using by_tables = driven_by<G, constlr::dense_tables>;
    CAPTURE(limit.entries);
    observation wanted = parsed<by_tables>(text, limit);
    REQUIRE(parsed<by_code>(text, limit).all() == wanted.all());
    const std::string all = without_hints(wanted);
    REQUIRE(without_hints(pushed<by_code>(text, limit, 12, random)) == all);
    REQUIRE(without_hints(pushed<by_tables>(text, limit, 12, random)) == all);
    REQUIRE(without_hints(pushed<by_code>(text, limit, 1, random)) == all);
    return wanted;
}

} // namespace helpers
