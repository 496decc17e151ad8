// expect: constlr: the grammar has an error
// expect-gcc: the terminal number has a conversion, but no value
// expect-clang16+: the terminal number has a conversion, but no value
// errors: 1
#include <constlr/constlr.hpp>

struct untyped {
    static constexpr constlr::terminal<> number{"number", "[0-9]"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(
        start(number), number >> [](std::string_view text) { return text[0] - '0'; });
};

const auto parsed = constlr::parse<untyped>("1");
