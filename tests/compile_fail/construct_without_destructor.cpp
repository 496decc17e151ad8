// expect: constlr: the grammar has an error
// expect-gcc: the value of all would not destroy all of leaf
// expect-gcc: give node a virtual destructor
// expect-clang16+: give node a virtual destructor
// errors: 1
#include <constlr/constlr.hpp>

#include <memory>

using namespace constlr;

struct node {
#ifdef TWIN
    virtual ~node() = default;
#endif
};
struct leaf : node {};

struct mistaken {
    static constexpr nonterminal<std::unique_ptr<node>> all{"all"};
    static constexpr auto rules = constlr::rules(all("x") >> construct<leaf>);
};

const auto result = parse<mistaken>("x");
