// Compiled parsers of seeded random grammars, under each driver, against the reference driver.
#include <constlr/compile/source_of.hpp>
#include <constlr/constlr.hpp>

#include "helpers/calculator.hpp"
#include "helpers/reference_parser.hpp"
#include "helpers/sentences.hpp"

#include <boost/mp11/algorithm.hpp>
#include <doctest/doctest.h>

#include <concepts>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace {

constexpr unsigned draw(unsigned seed, unsigned rule, unsigned place, unsigned bound) {
    const unsigned mixed = (seed * 1009 + rule * 31 + place) * 2654435761U;
    return ((mixed ^ mixed >> 15U) * 2246822519U >> 13U) % bound;
}

constexpr const char* literals[] = {"a", "b", "c"};
/// These have values, and their conversions fail on capitals.
constexpr constlr::terminal<int> converted[] = {constlr::terminal<int>{"d", "[dD]"},
                                                constlr::terminal<int>{"e", "[eE]"}};
constexpr auto convert = [](std::string_view text) -> constlr::fallible<int> {
    if (text[0] < 'a') return constlr::failure{"a capital"};
    return 0;
};
constexpr constlr::nonterminal<> nonterminals[] = {constlr::nonterminal<>{"S"}, constlr::nonterminal<>{"T"},
                                                   constlr::nonterminal<>{"U"}, constlr::nonterminal<>{"V"}};
constexpr unsigned rule_count = 12;

/// The first rule of each nonterminal has only later ones, so that all are productive. The last
/// rules begin with a terminal, which makes loops rare.
template <unsigned Seed, unsigned Rule, unsigned Place>
constexpr auto random_symbol() {
    constexpr unsigned least = Rule < 4 ? Rule + 1 : 0;
    if constexpr (least < 4 && (Rule < 3 || draw(Seed, Rule, Place, 2) == 0) && (Rule < 8 || Place > 0)) {
        return nonterminals[Rule < 3 && Place == 0 ? least : least + draw(Seed, Rule, Place + 10, 4 - least)];
    } else if constexpr (constexpr unsigned terminal = draw(Seed, Rule, Place + 20, 5); terminal < 3) {
        return literals[terminal];
    } else {
        return converted[terminal - 3];
    }
}

constexpr bool has_action(unsigned seed, unsigned rule) {
    return draw(seed, rule, 30, 3) == 0;
}

struct actions_run {
    std::vector<int> rules;
    /// The action that makes this many fails.
    std::size_t failing = 0;
};

struct record_rule {
    int rule;
    constlr::fallible<> operator()(actions_run& seen, std::same_as<int> auto... /*values*/) const {
        seen.rules.push_back(rule);
        if (seen.rules.size() == seen.failing) return constlr::failure{"as asked"};
        return {};
    }
};

template <unsigned Seed, unsigned Rule, unsigned... Places>
constexpr auto random_rule(std::integer_sequence<unsigned, Places...> /*places*/) {
    const auto rule = nonterminals[Rule % 4](random_symbol<Seed, Rule, Places>()...);
    if constexpr (has_action(Seed, Rule)) {
        return rule >> record_rule{Rule + 1};
    } else {
        return rule;
    }
}

constexpr unsigned length_of(unsigned seed, unsigned rule) {
    return rule < 3               ? 1 + draw(seed, rule, 40, 4) / 3
           : rule < 8 && rule > 3 ? 2 + draw(seed, rule, 40, 2)
                                  : draw(seed, rule, 40, 4);
}

template <unsigned Seed, unsigned... Rules>
constexpr auto random_rules(std::integer_sequence<unsigned, Rules...> /*rules*/) {
    return constlr::rules(
        constlr::left("a"), constlr::nonassoc("b"), converted[0] >> convert, converted[1] >> convert,
        random_rule<Seed, Rules>(std::make_integer_sequence<unsigned, length_of(Seed, Rules)>{})...);
}

template <unsigned Seed>
struct conflicted {
    using context = actions_run;
    using algorithm = boost::mp11::mp_at_c<
        boost::mp11::mp_list<constlr::lr0, constlr::slr1, constlr::lalr1, constlr::ielr1, constlr::lr1>,
        Seed % 5>;
    static constexpr auto rules = random_rules<Seed>(std::make_integer_sequence<unsigned, rule_count>{});
};

template <unsigned Seed, class Driver>
struct random_grammar : conflicted<Seed> {
    using driver = Driver;
    static constexpr auto table = constlr::table<conflicted<Seed>>;
    static constexpr auto rules =
        constlr::rules(conflicted<Seed>::rules,
                       constlr::expect(table.shift_reduce_conflicts(), table.reduce_reduce_conflicts()));
};

using result = constlr::parse_result<void>;
using parser = result (*)(std::string_view, actions_run&, helpers::random_numbers&);

void check_error(const constlr::detail::analysis& analysed, helpers::sentence words, std::size_t position,
                 const result& found) {
    REQUIRE_FALSE(found);
    REQUIRE(found.error().offset == position);
    words.resize(position);
    const auto& expected = found.error().expected();
    REQUIRE(std::vector(expected.begin(), expected.end()) == helpers::reference_expected(analysed, words));
}

void compare(const constlr::detail::analysis& analysed, unsigned seed, bool converts, parser run) {
    CAPTURE(seed);
    helpers::sentence_generator sentences{analysed, static_cast<int>(seed)};
    helpers::random_numbers random{static_cast<int>(seed)};
    int accepted = 0;
    for (int round = 0; round < helpers::test_size(400, 20'000); ++round) {
        helpers::sentence words = sentences.generate(round % 25);
        if (round % 2 == 1) words = sentences.mutate(words);
        std::string text;
        for (const auto word : words) text += analysed.grammar.name(word);
        CAPTURE(text);

        helpers::parse_record wanted = helpers::reference_parse(analysed, words);
        std::erase_if(wanted.reductions,
                      [&](int rule) { return !has_action(seed, static_cast<unsigned>(rule) - 1); });
        actions_run seen;
        const result found = run(text, seen, random);
        if (!wanted.accepted) {
            check_error(analysed, words, wanted.position, found);
            continue;
        }
        REQUIRE(found);
        REQUIRE(seen.rules == wanted.reductions);
        ++accepted;

        for (std::size_t position = 0; converts && position < text.size(); ++position) {
            if (text[position] < 'd') continue;
            std::string spoiled = text;
            spoiled[position] = text[position] == 'd' ? 'D' : 'E';
            const result refused = run(spoiled, seen, random);
            check_error(analysed, words, position, refused);
            REQUIRE(refused.error().kind == constlr::error_kind::lexical);
        }
        for (; !wanted.reductions.empty(); wanted.reductions.pop_back()) {
            seen = {{}, wanted.reductions.size()};
            const result refused = run(text, seen, random);
            REQUIRE_FALSE(refused);
            REQUIRE(refused.error().kind == constlr::error_kind::action);
            REQUIRE(seen.rules == wanted.reductions);
        }
    }
    CHECK(accepted > 0);
}

enum class input { text, chunks, tokens };

template <unsigned Seed, class Driver, input Input>
void compare() {
    using grammar = random_grammar<Seed, Driver>;
    using machine = constlr::detail::machine_for<grammar, typename grammar::algorithm,
                                                 constlr::detail::value_sink<grammar>>;
    static_assert(constlr::detail::uses_code<machine>() == std::is_same_v<Driver, constlr::code_per_state>);
    const constlr::detail::analysis analysed{constlr::detail::source_of<grammar>(),
                                             grammar::algorithm::value};
    compare(analysed, Seed, Input != input::tokens,
            [](std::string_view text, actions_run& seen, [[maybe_unused]] helpers::random_numbers& random) {
                if constexpr (Input == input::chunks) {
                    constlr::push_parser<grammar> pushed{seen};
                    for (std::size_t at = 0, size = 0; at < text.size(); at += size)
                        pushed.feed(text.substr(at, size = static_cast<std::size_t>(random.below(4))));
                    return pushed.finish();
                } else if constexpr (Input == input::tokens) {
                    std::vector<constlr::token<grammar>> tokens;
                    for (const char& name : text) {
                        using token = constlr::token<grammar>;
                        tokens.push_back(name == 'd'   ? token{converted[0], 0}
                                         : name == 'e' ? token{converted[1], 0}
                                                       : token::named({&name, 1}));
                    }
                    return constlr::parse<grammar>(tokens, seen);
                } else {
                    return constlr::parse<grammar>(text, seen);
                }
            });
}

// The seeds are those of grammars that cannot loop, with every algorithm, empty rules, and in 9 hidden
// left recursion.
TEST_CASE("code per state acts as the reference driver, and expects exactly the terminals that fit") {
    compare<0, constlr::code_per_state, input::text>();
    compare<1, constlr::code_per_state, input::text>();
    compare<2, constlr::code_per_state, input::chunks>();
    compare<18, constlr::code_per_state, input::text>();
    compare<1, constlr::code_per_state, input::tokens>();
    compare<18, constlr::code_per_state, input::tokens>();
}

TEST_CASE("so do the tables") {
    compare<2, constlr::dense_tables, input::text>();
    compare<18, constlr::dense_tables, input::chunks>();
    compare<9, constlr::dense_tables, input::text>();
    compare<3, constlr::packed_tables, input::text>();
    compare<19, constlr::packed_tables, input::chunks>();
}

} // namespace
