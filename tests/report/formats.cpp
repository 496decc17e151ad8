// Reports on grammar types. tests/examples/explain.py reads the formats back with other tools.
#include "helpers/reports.hpp"
#include "helpers/textbook.hpp"

#include <constlr/report.hpp>

#include <doctest/doctest.h>

#include <string>

using constlr::report_format;
using helpers::awkward;
using helpers::check_has;

TEST_CASE("a grammar type has reports, for its own algorithm or another") {
    check_has(constlr::report<awkward>(report_format::summary), "algorithm: ielr1\n");
    check_has(constlr::report<textbook::two_lists, constlr::lr1>(report_format::summary), "\nstates: 10\n");
    const std::string markdown = constlr::report<textbook::dangling_else>(report_format::markdown);
    check_has(markdown, "      ambiguous: IF e THEN IF e THEN S . ELSE S\n");
    check_has(markdown, "declare precedence(THEN) before precedence(ELSE) to shift");
    check_has(markdown, "| S: IF e THEN S . ELSE S | end of input, ELSE |\n");
    check_has(markdown, "| state | IF | e | THEN | ELSE | other | end of input | S |\n");
    check_has(markdown, "/r1 |");
    check_has(constlr::report<awkward>(report_format::markdown), "| &lt;= | error | nonassoc |");
    check_has(constlr::report<awkward>(), "not used in any rule: not used\n");
    check_has(constlr::report<textbook::dangling_else>(report_format::dot),
              "shift/reduce conflict on ELSE\\l\", color=red");
}

TEST_CASE("a name that looks like the dot of an item is quoted") {
    CHECK(constlr::detail::displayed(".") == "'.'");
}
