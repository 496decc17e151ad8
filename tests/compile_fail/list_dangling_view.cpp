// expect: constlr: this list would hold views of strings that are gone
// errors: 1
// max-output: 12000
#include <constlr/constlr.hpp>

#include <string>
#include <vector>

struct words {
    using views = std::vector<std::string_view>;
    static constexpr constlr::terminal<std::string> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<views> start{"start"};
    static constexpr auto rules = constlr::rules(start(constlr::one_or_more<views>(word, ",")));
};

bool accepts(std::string_view text) {
    return constlr::parse<words>(text).has_value();
}
