// expect: constlr: the grammar has an error
// expect-gcc: strict: two terminals can both come next, and both match
// expect-clang16+: strict: two terminals can both come next, and both match
// expect-gcc: both match \":\"
// expect-clang16+: both match \":\"
// expect-gcc: the literal \":\"
// expect-clang16+: the literal \":\"
// expect-gcc: of the terminal user
// expect-clang16+: of the terminal user
// expect-gcc: change one so that it does not match this text
// expect-clang16+: change one so that it does not match this text
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<> user{"user", "[a-z:]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(strict(), contextual(), line(user, "@"), line(":", "!"));
};

const auto result = constlr::parse<mistaken>("a");
