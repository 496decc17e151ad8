// Contextual lexing on seeded random grammars, against a model that tries each terminal on a canonical LR(1)
// parser.
#include <constlr/compile/source_of.hpp>
#include <constlr/constlr.hpp>

#include "helpers/reference_parser.hpp"
#include "helpers/sentences.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <regex>
#include <string>
#include <utility>
#include <vector>

namespace {

using constlr::nonterminal;
using constlr::terminal;

// Each is named by its pattern. They overlap in part or whole; `ab` and `b` are keywords.
constexpr terminal<> patterns[] = {terminal<>{"[ab]+", "[ab]+"}, terminal<>{"a+c?", "a+c?"},
                                   terminal<>{"c[^c]*c", "c[^c]*c"}};
constexpr const char* literals[] = {"ab", "b", "c", "cc"};
constexpr nonterminal<> nonterminals[] = {nonterminal<>{"S"}, nonterminal<>{"T"}, nonterminal<>{"U"}};

constexpr unsigned draw(unsigned seed, unsigned place, unsigned bound) {
    const unsigned mixed = (seed * 1009 + place) * 2654435761U;
    return ((mixed ^ mixed >> 15U) * 2246822519U >> 13U) % bound;
}

template <unsigned Number>
constexpr auto terminal_of() {
    if constexpr (Number % 7 < 3) {
        return patterns[Number % 7];
    } else {
        return literals[Number % 7 - 3];
    }
}

/// The seed permutes the terminals. `T` stands in two contexts, so LALR(1) merges lookaheads that differ.
template <unsigned Seed, class Driver>
struct random_grammar {
    template <unsigned Place>
    static constexpr auto t = terminal_of<draw(Seed, 0, 7) + Place * (1 + draw(Seed, 1, 6))>();
    static constexpr auto& s = nonterminals[0];
    static constexpr auto& inner = nonterminals[1];
    static constexpr auto& tail = nonterminals[2];

    static constexpr auto choose() {
        if constexpr (Seed % 2 == 0) {
            return constlr::contextual();
        } else {
            return constlr::contextual(patterns[0], patterns[2], "ab", "cc");
        }
    }

    using driver = Driver;
    static constexpr auto rules =
        constlr::rules(patterns[0], patterns[1], patterns[2], constlr::skip(" +"), choose(), s(),
                       s(s, t<0>, inner, t<1>), s(s, t<2>, inner, t<3>), inner(t<4>, tail),
                       inner(t<draw(Seed, 2, 4)>), tail(), tail(t<5>, tail), tail(t<6>, inner));
};

struct model {
    const constlr::detail::analysis& canonical;
    bool all_contextual;

    /// The offset of the first error, or `npos`.
    [[nodiscard]] std::size_t run(const std::string& text) const {
        helpers::sentence words;
        for (std::size_t at = 0; (at = text.find_first_not_of(' ', at)) != std::string::npos;) {
            const std::vector<std::string_view> expected = helpers::reference_expected(canonical, words);
            const auto [length, name] = longest(text.substr(at), expected);
            if (std::find(expected.begin(), expected.end(), name) == expected.end()) return at;
            int symbol = 0;
            while (canonical.grammar.name(constlr::detail::symbol_id{symbol}) != name) ++symbol;
            words.push_back(constlr::detail::symbol_id{symbol});
            at += length;
        }
        return helpers::reference_parse(canonical, words).accepted ? std::string::npos : text.size();
    }

    [[nodiscard]] std::pair<std::size_t, std::string_view>
    longest(const std::string& rest, const std::vector<std::string_view>& expected) const {
        static const std::pair<std::string_view, std::regex> by_rank[] = {
            {"ab", std::regex{"ab"}},          {"b", std::regex{"b"}},         {"c", std::regex{"c"}},
            {"cc", std::regex{"cc"}},          {"[ab]+", std::regex{"[ab]+"}}, {"a+c?", std::regex{"a+c?"}},
            {"c[^c]*c", std::regex{"c[^c]*c"}}};
        const auto goes_on = [&](std::size_t length) {
            return length < rest.size() && rest[length] != ' ' &&
                   std::any_of(by_rank + 4, std::end(by_rank), [&](const auto& pattern) {
                       return std::regex_match(rest.substr(0, length + 1), pattern.second);
                   });
        };
        for (std::size_t length = rest.size(); length > 0; --length) {
            for (const auto& [name, pattern] : by_rank) {
                const bool contextual = all_contextual || (name != "a+c?" && name.size() > 1);
                if (contextual && std::find(expected.begin(), expected.end(), name) == expected.end())
                    continue;
                if (!std::regex_match(rest.substr(0, length), pattern)) continue;
                if (!(all_contextual && name.size() <= 2 && goes_on(length))) return {length, name};
            }
        }
        return {};
    }
};

template <unsigned Seed, class Driver>
void compare() {
    using grammar = random_grammar<Seed, Driver>;
    const constlr::detail::analysis canonical{constlr::detail::source_of<grammar>(),
                                              constlr::detail::method::lr1};
    helpers::sentence_generator sentences{canonical, Seed};
    helpers::random_numbers random{Seed};
    int accepted = 0;
    for (int round = 0; round < helpers::test_size(300, 20'000); ++round) {
        std::string text;
        for (const auto word : round % 4 == 0 ? sentences.mutate(sentences.generate(round % 9))
                                              : sentences.generate(round % 9)) {
            const std::string_view name = canonical.grammar.name(word);
            const char* const samples[][3] = {{"ab", "b", "baa"}, {"a", "aac", "ac"}, {"cc", "ca c", "cbc"}};
            text += name.size() <= 2 ? name
                                     : samples[name[0] == '['   ? 0
                                               : name[0] == 'a' ? 1
                                                                : 2][random.below(3)];
            if (random.percent(70)) text += ' ';
        }
        CAPTURE(text);
        const std::size_t wanted = model{canonical, Seed % 2 == 0}.run(text);
        const auto offset_of = [](const auto& result) {
            return result ? std::string::npos : result.error().offset;
        };
        REQUIRE(offset_of(constlr::parse<grammar>(text)) == wanted);
        constlr::push_parser<grammar> pushed;
        for (std::size_t at = 0, size = 0; at < text.size(); at += size)
            pushed.feed(text.substr(at, size = static_cast<std::size_t>(random.below(4))));
        REQUIRE(offset_of(pushed.finish()) == wanted);
        accepted += wanted == std::string::npos && !text.empty() ? 1 : 0;
    }
    CHECK(accepted > 0);
}

TEST_CASE("merged states and default reductions never change which token is read") {
    compare<0, constlr::dense_tables>();
    compare<1, constlr::dense_tables>();
    compare<2, constlr::code_per_state>();
    compare<3, constlr::packed_tables>();
    compare<4, constlr::packed_tables>();
}

} // namespace
