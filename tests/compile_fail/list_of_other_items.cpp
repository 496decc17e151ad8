// expect: constlr: neither push_back nor insert puts this list's items into its container
// errors: 1
// max-output: 12000
#include <constlr/constlr.hpp>

#include <vector>

struct words {
    using numbers = std::vector<int>;
    static constexpr constlr::terminal<std::string_view> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<numbers> start{"start"};
    static constexpr auto rules = constlr::rules(start(constlr::one_or_more<numbers>(word, ",")));
};

bool accepts(std::string_view text) {
    return constlr::parse<words>(text).has_value();
}
