// expect: values can only be moved; pass the tokens with std::move
// errors: 1
#include <constlr/constlr.hpp>

#include <memory>
#include <vector>

using namespace constlr;

struct mistaken {
    static constexpr terminal<std::unique_ptr<int>> box{"box"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(box));
};

std::vector<token<mistaken>> tokens;
#ifdef TWIN
const auto result = parse<mistaken>(std::move(tokens));
#else
const auto result = parse<mistaken>(tokens);
#endif
