// expect: constlr: this fold would keep a view of a string that is gone
// errors: 1
// max-output: 12000
#include <constlr/constlr.hpp>

#include <string>

struct words {
    static constexpr constlr::terminal<std::string> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<std::string_view> start{"start"};
    static constexpr auto last = [](std::string_view /*total*/, std::string item) { return item; };
    static constexpr auto rules =
        constlr::rules(start(constlr::one_or_more(word, ",", constlr::fold<std::string_view>(last))));
};

bool accepts(std::string_view text) {
    return constlr::parse<words>(text).has_value();
}
