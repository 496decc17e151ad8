// expect: constlr: the result or the context would point into a temporary that is gone
// expect: keep the input in a variable, and pass that
// errors: 1
#include <constlr/constlr.hpp>

#include <string>

using namespace constlr;

struct mistaken {
    static constexpr terminal<std::string_view> word{"word", "[a-z]+"};
    static constexpr nonterminal<std::optional<std::string_view>> line{"line"};
    static constexpr auto rules = constlr::rules(line(word));
};

#ifdef TWIN
const std::string text = "word";
const auto result = parse<mistaken>(text);
#else
const auto result = parse<mistaken>(std::string{"word"});
#endif
