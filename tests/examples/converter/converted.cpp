// Converted headers, against Bison's tables for the files that they came from. convert.py writes the list.
#include <constlr/compile/source_of.hpp>
#include <constlr/constlr.hpp>

#include "helpers/bison.hpp"
#include "helpers/shared_grammars.hpp"

#include <doctest/doctest.h>

#include <cassert>
#include <cstdio>
#include <string>
#include <utility>

template <class G>
void compare_with_bison(const std::string& path) {
    INFO(path);
    const constlr::detail::analysis ours{constlr::detail::source_of<G>(), constlr::detail::method::lalr1};
    REQUIRE(ours.problem.view() == "");
    helpers::bison_table theirs = helpers::bison{}.table(helpers::file_contents(path), "lalr");
    // Bison reports only the conflicts that a file does not expect.
    CHECK(ours.table.shift_reduce_conflicts == ours.source.expected_shift_reduce);
    CHECK((theirs.shift_reduce == 0 || theirs.shift_reduce == ours.table.shift_reduce_conflicts));
    CHECK(ours.table.reduce_reduce_conflicts == theirs.reduce_reduce);
    CHECK(helpers::table_comparison{ours, std::move(theirs)}.difference == "");
}

#include <converted.inc>
