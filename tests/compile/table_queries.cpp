// The counts come from a direct model of the definitions; those of LALR(1) and LR(1) agree with Bison's.
#include <constlr/compile/table_queries.hpp>

#include "helpers/textbook.hpp"

#include <doctest/doctest.h>

#include <map>
#include <string>
#include <vector>

namespace {

using namespace textbook;

struct counts {
    int states;
    int shift_reduce;
    int reduce_reduce;
};

template <class G, class Algorithm>
constexpr bool has(counts wanted, bool in_class) {
    constexpr auto table = constlr::table<G, Algorithm>;
    return table.state_count() == wanted.states && table.shift_reduce_conflicts() == wanted.shift_reduce &&
           table.reduce_reduce_conflicts() == wanted.reduce_reduce &&
           in_class == (wanted.shift_reduce + wanted.reduce_reduce == 0);
}

template <class G>
constexpr bool has(counts lr0, counts slr1, counts lalr1, counts lr1) {
    return has<G, constlr::lr0>(lr0, constlr::is_lr0<G>) &&
           has<G, constlr::slr1>(slr1, constlr::is_slr1<G>) &&
           has<G, constlr::lalr1>(lalr1, constlr::is_lalr1<G>) &&
           has<G, constlr::lr1>(lr1, constlr::is_lr1<G>);
}

static_assert(has<sum_left>({6, 0, 0}, {6, 0, 0}, {6, 0, 0}, {6, 0, 0}));
static_assert(has<sum_right>({6, 1, 0}, {6, 0, 0}, {6, 0, 0}, {6, 0, 0}));
static_assert(has<not_slr>({11, 2, 0}, {11, 2, 0}, {11, 0, 0}, {11, 0, 0}));
static_assert(has<pointers>({10, 1, 0}, {10, 1, 0}, {10, 0, 0}, {14, 0, 0}));
static_assert(has<two_lists>({7, 0, 0}, {7, 0, 0}, {7, 0, 0}, {10, 0, 0}));
static_assert(has<arithmetic>({12, 2, 0}, {12, 0, 0}, {12, 0, 0}, {22, 0, 0}));
static_assert(has<not_lalr>({13, 0, 6}, {13, 0, 2}, {13, 0, 2}, {14, 0, 0}));
static_assert(has<not_lalr_mirror>({13, 0, 4}, {13, 0, 2}, {13, 0, 2}, {14, 0, 0}));
static_assert(has<empty_rules>({11, 1, 8}, {11, 0, 2}, {11, 0, 0}, {11, 0, 0}));
static_assert(has<mutual>({9, 0, 0}, {9, 0, 0}, {9, 0, 0}, {9, 0, 0}));
static_assert(has<nested>({6, 0, 0}, {6, 0, 0}, {6, 0, 0}, {10, 0, 0}));
static_assert(has<sheep>({4, 0, 0}, {4, 0, 0}, {4, 0, 0}, {4, 0, 0}));
static_assert(has<dangling_else>({9, 1, 0}, {9, 1, 0}, {9, 1, 0}, {16, 1, 0}));
static_assert(has<needs_two>({8, 1, 0}, {8, 1, 0}, {8, 1, 0}, {8, 1, 0}));

static_assert(constlr::table<not_lalr, constlr::ielr1>.state_count() == 14);
static_assert(constlr::table<pointers, constlr::ielr1>.state_count() == 10);

struct chooses_algorithm : two_lists {
    using algorithm = constlr::lr1;
};
static_assert(constlr::table<chooses_algorithm>.state_count() == 10);

struct expects_its_conflict {
    static constexpr auto rules = constlr::rules(dangling_else::rules, constlr::expect(1));
};
static_assert(!constlr::is_lalr1<expects_its_conflict>);

struct loops {
    static constexpr auto rules = constlr::yacc("%token A\n%%\ns: s | A;");
};
static_assert(constlr::table<loops>.shift_reduce_conflicts() == 1);

constexpr auto merged = constlr::table<two_lists>;
constexpr int after_d = merged.action(0, "d").number;
static_assert(merged.action(after_d, "end of input") ==
              constlr::action_cell{constlr::action_kind::reduce, 3});

TEST_CASE("two_lists gives the published table") {
    const int c_goto = merged.go_to(0, "C");
    const int after_c = merged.action(0, "c").number;
    const std::map<int, std::string> names{{0, "0"},
                                           {merged.go_to(0, "S"), "1"},
                                           {c_goto, "2"},
                                           {after_c, "36"},
                                           {after_d, "47"},
                                           {merged.go_to(c_goto, "C"), "5"},
                                           {merged.go_to(after_c, "C"), "89"},
                                           {-1, ""}};
    std::map<std::string, std::vector<std::string>> rows;
    for (int state = 0; state < merged.state_count(); ++state) {
        auto& row = rows[names.at(state)];
        for (const char* const terminal : {"c", "d", "end of input"}) {
            const constlr::action_cell cell = merged.action(state, terminal);
            row.emplace_back(cell.kind == constlr::action_kind::accept ? "accept" : "");
            if (cell.kind == constlr::action_kind::shift)
                row.back().append("s").append(names.at(cell.number));
            if (cell.kind == constlr::action_kind::reduce)
                row.back().append("r").append(std::to_string(cell.number));
        }
        for (int column = 0; column < merged.nonterminal_count(); ++column)
            row.push_back(names.at(merged.go_to(state, merged.nonterminal_name(column))));
    }
    const decltype(rows) published{{"0", {"s36", "s47", "", "1", "2"}}, {"1", {"", "", "accept", "", ""}},
                                   {"2", {"s36", "s47", "", "", "5"}},  {"36", {"s36", "s47", "", "", "89"}},
                                   {"47", {"r3", "r3", "r3", "", ""}},  {"5", {"", "", "r1", "", ""}},
                                   {"89", {"r2", "r2", "r2", "", ""}}};
    CHECK(rows == published);
}

TEST_CASE("what is not in a table is an error cell") {
    CHECK(merged.terminal_count() == 4);
    CHECK(merged.terminal_name(2) == "c");
    CHECK(merged.terminal_name(4).empty());
    CHECK(merged.action(7, "c").kind == constlr::action_kind::error);
    CHECK(merged.action(0, "C").kind == constlr::action_kind::error);
    CHECK(merged.go_to(0, "c") == -1);
}

} // namespace
