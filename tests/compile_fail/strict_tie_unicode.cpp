// expect: constlr: the grammar has an error
// expect-gcc: strict: two terminals can both come next, and both match
// expect-clang16+: strict: two terminals can both come next, and both match
// expect-gcc: both match \"U+01C5\"
// expect-clang16+: both match \"U+01C5\"
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<> title{"title", R"(\p{Lt}+)"};
    static constexpr terminal<> name{"name", R"(\p{L}+)"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules =
        constlr::rules(strict(), contextual(), line(title, "!"), line(name, "!"), line(name, "?"));
};

const auto result = constlr::parse<mistaken>("a");
