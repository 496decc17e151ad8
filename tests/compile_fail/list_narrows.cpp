// expect: constlr: the grammar has an error
// expect-gcc: the items do not fit the list
// expect-clang16+: the items do not fit the list
// expect-gcc: one_or_more(real)
// expect-clang16+: one_or_more(real)
// expect-gcc: the value would lose data; give the list a wider type, or use a fold with a static_cast
// expect-clang16+: the value would lose data; give the list a wider type, or use a fold with a static_cast
// errors: 1
#include <constlr/constlr.hpp>

#include <vector>

using namespace constlr;

struct mistaken {
#ifdef TWIN
    using numbers = std::vector<double>;
#else
    using numbers = std::vector<int>;
#endif
    static constexpr terminal<double> real{"real", "[0-9]+"};
    static constexpr nonterminal<numbers> all{"all"};
    static constexpr auto rules = constlr::rules(all(one_or_more<numbers>(real)));
};

const auto result = parse<mistaken>("1");
