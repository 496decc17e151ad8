// expect: constlr: this fallible would keep a view of a string that is gone; give it a value that owns its
// text errors: 1
#include <constlr/constlr.hpp>

#include <string>

using namespace constlr;

struct mistaken {
#ifdef TWIN
    using text = std::string;
#else
    using text = std::string_view;
#endif
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<text> line{"line"};
    static constexpr auto rules =
        constlr::rules(line(word) >> [](std::string given) -> fallible<text> { return given; });
};

const auto result = parse<mistaken>("1");
