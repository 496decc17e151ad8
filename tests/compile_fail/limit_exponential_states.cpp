// expect: constlr: the grammar has an error
// expect-gcc: the LR(0) automaton is past the limit
// expect-clang16+: the LR(0) automaton is past the limit
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

// Nonterminal i is any letters but the i-th, and then that one. A state must know which have been seen.
constexpr char letters[] = "abcdefghijklmnop";
constexpr char names[] = "ABCDEFGHIJKLMNOP";
constexpr constlr::nonterminal<> start{"start"};

template <int Own, int... Others>
constexpr auto rules_of(std::integer_sequence<int, Others...> /*others*/) {
    constexpr constlr::nonterminal<> left{std::string_view{names + Own, 1}};
    return constlr::rules(start(left), left(letters[Own]), left(letters[(Own + 1 + Others) % 16], left)...);
}

template <int... Letters>
constexpr auto all_rules(std::integer_sequence<int, Letters...> /*letters*/) {
    return constlr::rules(rules_of<Letters>(std::make_integer_sequence<int, 15>{})...);
}

struct exponential {
    static constexpr auto rules = all_rules(std::make_integer_sequence<int, 16>{});
};

const auto parsed = constlr::parse<exponential>("a");
