// Tokens that functions find, and skips that are shown to a function.
#include <constlr/constlr.hpp>

#include "helpers/every_cut.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace {

using namespace constlr;
using helpers::bracket;
using helpers::parsed_at_every_cut;
using text = std::string;
constexpr std::size_t no_match = std::string_view::npos;

/// Counted arrays and strings, as Redis sends them.
struct counted {
    struct context {
        int items = 0;
        std::size_t bytes = 0;
        int strings_seen = 0;
    };

    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr terminal<text> bytes{"bytes"};
    static constexpr terminal<> more{"more"};
    static constexpr terminal<> done{"done"};
    static constexpr nonterminal<text> array{"array"};
    static constexpr nonterminal<text> items{"items"};
    static constexpr auto rules = constlr::rules(
        scan(more, [](const context& state, std::string_view) { return state.items > 0 ? 0 : no_match; }),
        scan(done, [](const context& state, std::string_view) { return state.items == 0 ? 0 : no_match; }),
        scan(bytes, [](const context& state, std::string_view) { return state.bytes; }),
        array(
            sequence<void>("*", number, "\r\n") >> [](context& state, int count) { state.items = count; },
            items, done),
        items(),
        items(
            items, more,
            sequence<void>("$", number, "\r\n") >>
                [](context& state, int size) { state.bytes = static_cast<std::size_t>(size); },
            bytes) >>
            [](context& state, const text& before, const text& item) {
                --state.items;
                ++state.strings_seen;
                return before + bracket(item);
            });
};

TEST_CASE("a scanned token has the length that the context gives, even 0") {
    CHECK(parsed_at_every_cut<counted>("*2\r\n$4\r\n$1\r\n$0\r\n") == "($1\r\n)()");
    CHECK(parsed_at_every_cut<counted>("*0\r\n").empty());
    CHECK(parsed_at_every_cut<counted>("*2\r\n$1\r\nx") == "!9 ");
    counted::context state;
    CHECK(parse<counted>("*1\r\n$9\r\nshort", state).error().kind == error_kind::lexical);
}

TEST_CASE("its action runs in the feed of its last byte, at any length") {
    for (const std::size_t size : {4U, 100'000U}) {
        counted::context state;
        push_parser<counted> parser{state};
        parser.feed("*1\r\n$" + std::to_string(size) + "\r\n" + text(size - 1, 'x'));
        CHECK(state.strings_seen == 0);
        parser.feed("x");
        CHECK(state.strings_seen == 1);
    }
}

struct endless {
    static constexpr terminal<> empty{"empty"};
    static constexpr nonterminal<> all{"all"};
    static constexpr auto rules = constlr::rules(scan(empty, [](std::string_view) { return 0U; }), all(),
                                                 all(all, empty), all(all, error, ";"));
};

TEST_CASE("empty tokens without end are an error") {
    CHECK(parse<endless>("").error().message() == "tokens of length 0 follow each other without end");
}

struct documented {
    struct context {
        text comment;
        char fence = '|';
    };

    static constexpr terminal<text> word{"word", "{letter}+"};
    static constexpr terminal<text> fenced{"fenced", "@"};
    static constexpr nonterminal<text> all{"all"};
    static constexpr auto rules = constlr::rules(
        fragment("lower", "[a-z{]"), fragment("letter", "{lower}|_"), skip(" +"),
        skip("<[^>]*>") >>
            [](context& state, span where, std::string_view comment) {
                state.comment.append(comment).append(std::to_string(where.begin));
            },
        extend(fenced,
               [](const context& state, std::string_view, std::string_view rest) {
                   const std::size_t end = rest.find(state.fence);
                   return end == no_match ? end : end + 1;
               }),
        all(),
        all(all, inlined(one_of(word, fenced))) >>
            [](context& state, const text& before, const text& item) {
                return before + bracket(std::exchange(state.comment, ""), item);
            });
};

TEST_CASE("a skip's function sees its text once, after the actions before it") {
    CHECK(parsed_at_every_cut<documented>("<x> a_{ <y><z> b @c d| e") == "(<x>0a_{)(<y>8<z>11b)(@c d|)(e)");
}

} // namespace
