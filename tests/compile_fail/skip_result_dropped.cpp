// expect: function would be dropped; return void, or fallible<> to fail
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
#ifdef TWIN
    static constexpr auto check = [](std::string_view text) {
        return text.size() < 9 ? fallible<>{} : failure{"long"};
    };
#else
    static constexpr auto check = [](std::string_view text) { return text.size() < 9; };
#endif
    static constexpr auto rules = constlr::rules(line("1"), skip(" +") >> check);
};

const auto result = parse<mistaken>("1");
