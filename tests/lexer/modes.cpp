// A mode that a skip opens, and that `replace_mode` leaves.
#include <constlr/constlr.hpp>

#include "helpers/every_cut.hpp"

#include <doctest/doctest.h>

#include <string>

namespace {

using namespace constlr;
using helpers::parsed_at_every_cut;

struct commented {
    static constexpr mode comment{"comment"};
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<std::string> line{"line"};

    static constexpr auto rules = constlr::rules(
        line(word), push(skip("<"), comment), comment(skip("[^>]+"), replace_mode(skip(">"), initial_mode)));
};

TEST_CASE("a skip that goes back to the initial mode closes the one that was open") {
    CHECK(parsed_at_every_cut<commented>("<a>b") == "b");
    CHECK(parsed_at_every_cut<commented>("<a><a>b<c>") == "b");
    CHECK(parsed_at_every_cut<commented>("<a>b<c").starts_with("!4 "));
}

} // namespace
