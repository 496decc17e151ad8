// What must compile. The errors are pinned in tests/compile_fail.
#include "helpers/textbook.hpp"

#include <constlr/compile/diagnostic.hpp>
#include <constlr/compile/require.hpp>

#include <doctest/doctest.h>

namespace {

using namespace constlr::detail;

static_assert(constlr::require_lr0<textbook::sum_left>);
static_assert(constlr::require_slr1<textbook::sum_right>);
static_assert(constlr::require_lalr1<textbook::pointers>);
static_assert(constlr::require_lr1<textbook::not_lalr>);

struct expected_else {
    static constexpr auto rules = constlr::rules(textbook::dangling_else::rules, constlr::expect(1));
};
static_assert(conflicts_accepted<expected_else, constlr::lalr1>());

struct awkward_message {
    static constexpr message problem() { return message{} << "reduce/reduce\né\t\xFF😀\n"; }
};

} // namespace

TEST_CASE("a message is cut into lines of ASCII") {
    using words = wording<awkward_message>;
    CHECK(words::line_count() == 2);
    CHECK(words::kind() == 'r');
    constexpr bool escaped = words::view(1) == "U+00E9U+0009U+00FFU+01F600";
    CHECK(escaped);
}

TEST_CASE("the error names the weakest algorithm that leaves no conflict") {
    constexpr auto text = conflicts<textbook::not_lalr, constlr::lr0, false>::problem();
    CHECK(text.view().ends_with("\nielr1 accepts the grammar: using algorithm = constlr::ielr1;\n"));
    constexpr auto hopeless = conflicts<textbook::needs_two, constlr::slr1, false>::problem();
    CHECK(hopeless.view().ends_with("\nfound 1 shift/reduce conflict with slr1\n"));
}
