// expect: repair does not work in a grammar that has both explore and a rule with end_of_input
// expect: parse_prefix does not work in a grammar that has both explore and implied
// expect: explore reads tokens ahead of the actions
#include <constlr/explore.hpp>
#include <constlr/repair.hpp>

#include <cstddef>
#include <string_view>

struct pairs {
    static constexpr constlr::nonterminal<> s{"s"};
    static constexpr constlr::nonterminal<> e{"e"};
    static constexpr auto rules = constlr::rules(s(e, constlr::implied(";"), constlr::end_of_input), e(e, e),
                                                 e("a"), constlr::explore(1));
};

struct counted {
    using context = std::size_t;
    static constexpr constlr::terminal<> bytes{"bytes"};
    static constexpr auto rules =
        constlr::rules(pairs::e(pairs::e, pairs::e), pairs::e(bytes), constlr::explore(1),
                       constlr::scan(bytes, [](const context& length, std::string_view) { return length; }));
};

std::size_t length = 1;
const auto scanned = constlr::parse<counted>("a", length);
const auto repaired = constlr::parse<pairs>("a", constlr::repair{});
const auto prefix = constlr::parse_prefix<pairs>("a");
