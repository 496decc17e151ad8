// expect: constlr: the grammar has an error
// expect-gcc: a rule of record has 256 symbols; the limit is 255
// expect-clang16+: a rule of record has 256 symbols; the limit is 255
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

constexpr constlr::nonterminal<> record{"record"};

template <int... Positions>
constexpr auto long_rule(std::integer_sequence<int, Positions...> /*positions*/) {
    return record((static_cast<void>(Positions), 'x')...);
}

struct too_long {
    static constexpr auto rules = constlr::rules(long_rule(std::make_integer_sequence<int, 256>{}));
};

const auto parsed = constlr::parse<too_long>("x");
