// expect: constlr: the grammar has an error
// expect-gcc: no kind of token is bound to the terminal
// expect-clang16+: no kind of token is bound to the terminal
// expect-gcc: STOP
// expect-clang16+: STOP
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

enum class kind { begin, stop };

struct frames {
    static constexpr constlr::terminal<> begin{"BEGIN"};
    static constexpr constlr::terminal<> stop{"STOP"};
    static constexpr constlr::nonterminal<> frame{"frame"};
    static constexpr auto rules = constlr::rules(constlr::bind(kind::begin, begin), frame(begin, stop));
};

constexpr kind kinds[] = {kind::begin, kind::stop};
const auto parsed = constlr::parse<frames>(kinds);
