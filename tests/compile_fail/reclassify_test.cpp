// expect: constlr: the test of a reclassify takes a std::string_view
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct names {
    static constexpr constlr::terminal<> name{"name", "[a-z]+"};
    static constexpr constlr::terminal<> type{"type"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules =
        constlr::rules(start(type, name), constlr::reclassify(name, type, [](int) { return true; }));
};

bool accepts(std::string_view text) {
    return constlr::parse<names>(text).has_value();
}
