// expect: constlr: this fallible would lose data; return its own value type, with a static_cast
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
#ifdef TWIN
    using value = double;
#else
    using value = int;
#endif
    static constexpr terminal<double> real{"real", "[0-9]+"};
    static constexpr nonterminal<value> line{"line"};
    static constexpr auto rules =
        constlr::rules(line(real) >> [](double given) -> fallible<value> { return given; });
};

const auto result = parse<mistaken>("1");
