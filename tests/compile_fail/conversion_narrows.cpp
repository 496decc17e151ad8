// expect: constlr: the grammar has an error
// expect-gcc: the conversion of this terminal would lose data
// expect-clang16+: the conversion of this terminal would lose data
// expect-gcc: digits
// expect-clang16+: digits
// expect-gcc: use static_cast if that is meant
// expect-clang16+: use static_cast if that is meant
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
#ifdef TWIN
    using length = std::size_t;
#else
    using length = short;
#endif
    static constexpr terminal<length> digits{"digits", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(
        line(digits), digits >> [](std::string_view text) { return text.size(); });
};

const auto result = parse<mistaken>("1");
