#include <constlr/table/packing/packing.hpp>

#include "helpers/reference_parser.hpp"
#include "helpers/sentences.hpp"

#include <constlr/table/endless_reduction.hpp>
#include <constlr/table/packing/sparse_rows.hpp>

#include <doctest/doctest.h>

#include <string>
#include <vector>

namespace {

using namespace constlr::detail;

/// Runs a packed table, and records the signatures that are not 0.
helpers::parse_record walk(const auto& table, const helpers::sentence& words, int start = 0) {
    helpers::parse_record record;
    std::vector<int> stack;
    for (int state = table.first_state + start;;) {
        int move =
            table.action(state, record.position < words.size() ? words[record.position] : end_of_input);
        if (move < first_reduce) {
            record.accepted = move == accept_cell;
            return record;
        }
        if (move >= table.first_shift) {
            stack.push_back(state);
            ++record.position;
        } else {
            move += table.reduction_count;
        }
        while (move < table.first_state) {
            REQUIRE(table.reductions[move - table.first_shift].used);
            const packed_reduction rule = table.reductions[move - table.first_shift];
            if (rule.length == 0) stack.push_back(state);
            for (int popped = 1; popped < rule.length; ++popped) stack.pop_back();
            if (rule.signature != 0) record.reductions.push_back(rule.signature);
            move = table.go_to(stack.back(), rule.left);
        }
        state = move;
    }
}

template <template <class> class ActionRows>
void compare_with_reference(const analysis& analysed, int seed, bool exact, int idle_percent) {
    helpers::random_numbers random{seed};
    array<heap_storage, int> signatures;
    for (int rule = 1; rule < analysed.grammar.rule_count; ++rule)
        signatures[rule] = random.percent(idle_percent) ? 0 : rule;
    const auto table = run(packing_job<heap_storage, ActionRows>{analysed.grammar, analysed.first,
                                                                 analysed.table, signatures, false})
                           .result;

    helpers::sentence_generator sentences{analysed, seed};
    for (int round = 0; round < 20; ++round) {
        helpers::sentence words = sentences.generate(round / 2);
        if (round % 2 == 1) words = sentences.mutate(words);
        helpers::parse_record wanted = helpers::reference_parse(analysed, words);
        std::erase_if(wanted.reductions, [&](int rule) { return signatures[rule] == 0; });
        const helpers::parse_record found = walk(table, words);
        REQUIRE(found.accepted == wanted.accepted);
        REQUIRE(found.position == wanted.position);
        if (wanted.accepted) REQUIRE(found.reductions == wanted.reductions);
        if (exact) REQUIRE(found.accepted == helpers::derives(analysed.grammar, words));
    }
}

TEST_CASE("a packed table acts as the plain one, and without conflicts accepts exactly the language") {
    int exact_count = 0;
    for (int seed = 0; seed < helpers::test_size(600, 20'000); ++seed) {
        const std::string text = helpers::random_grammar(
            seed, {.length = 1 + seed % 4, .keywords_percent = seed % 7 == 0 ? 40 : 0});
        const analysis analysed{read_yacc(text), static_cast<method>(seed % 5)};
        if (!run(endless_reduction_job{analysed.grammar, analysed.first, analysed.table}).result.empty())
            continue;
        CAPTURE(text);
        const bool exact = analysed.source.level_count == 0 && analysed.table.shift_reduce_conflicts == 0 &&
                           analysed.table.reduce_reduce_conflicts == 0;
        exact_count += exact ? 1 : 0;
        // Reductions are folded only where no rule has an effect.
        for (const int idle_percent : {60, 100}) {
            compare_with_reference<listed_rows>(analysed, seed, exact, idle_percent);
            compare_with_reference<sparse_rows>(analysed, seed, exact, idle_percent);
        }
    }
    CHECK(exact_count > 40);
}

template <template <class> class ActionRows>
void compare_with_single_start(const analysis& both, int start, const analysis& alone, int seed) {
    const array<heap_storage, int> idle;
    const auto table =
        run(packing_job<heap_storage, ActionRows>{both.grammar, both.first, both.table, idle, false}).result;
    helpers::sentence_generator sentences{alone, seed};
    for (int round = 0; round < 20; ++round) {
        helpers::sentence words = sentences.generate(round / 2);
        if (round % 2 == 1) words = sentences.mutate(words);
        const helpers::parse_record wanted = helpers::reference_parse(alone, words);
        const helpers::parse_record found = walk(table, words, start);
        REQUIRE(found.accepted == wanted.accepted);
        REQUIRE(found.position == wanted.position);
    }
}

TEST_CASE("each of two start symbols has the language that it has alone") {
    int compared = 0;
    for (int seed = 0; seed < helpers::test_size(600, 20'000); ++seed) {
        const std::string text =
            helpers::random_grammar(seed, {.length = 1 + seed % 4, .precedence_percent = 0});
        if (text.find("n1:") == std::string::npos) continue;
        const auto algorithm = static_cast<method>(seed % 5);
        const analysis both{read_yacc("%start n0 n1\n" + text), algorithm};
        if (both.table.conflict_count() > 0 ||
            !run(endless_reduction_job{both.grammar, both.first, both.table}).result.empty())
            continue;
        CAPTURE(text);
        ++compared;
        for (const int start : {0, 1}) {
            const analysis alone{read_yacc((start == 0 ? "%start n0\n" : "%start n1\n") + text), algorithm};
            compare_with_single_start<listed_rows>(both, start, alone, seed);
            compare_with_single_start<sparse_rows>(both, start, alone, seed);
        }
    }
    CHECK(compared > 20);
}

TEST_CASE("with 300 terminals of which three are used, packed and plain tables agree in every cell") {
    std::string text = "%token";
    for (int terminal = 0; terminal < 300; ++terminal) text += " T" + std::to_string(terminal);
    const analysis analysed{read_yacc(text + "\n%%\ns: T7 s T150 s | T299 | T299 T299;"), method::lalr1};
    const array<heap_storage, int> signatures;
    const auto table = run(packing_job<heap_storage, sparse_rows>{analysed.grammar, analysed.first,
                                                                  analysed.table, signatures, true})
                           .result;

    std::vector<std::pair<state_id, int>> pairs{{initial_state, table.first_state}};
    const auto follow = [&](state_id target, int move) {
        if (move < table.first_state) {
            CHECK(table.reductions[move - table.first_shift].rule ==
                  analysed.states.reductions[analysed.states.states[target].reductions.first].rule);
        } else if (std::find(pairs.begin(), pairs.end(), std::pair{target, move}) == pairs.end()) {
            pairs.emplace_back(target, move);
        }
    };
    for (std::size_t index = 0; index < pairs.size(); ++index) { // NOLINT(modernize-loop-convert): it grows
        const auto [plain, state] = pairs[index];
        for (int terminal = 0; terminal < table.terminal_count; ++terminal) {
            const table_action wanted = analysed.table.action(plain, symbol_id{terminal});
            const int move = table.action(state, terminal);
            if (wanted.kind == constlr::action_kind::error)
                CHECK(move == table.states[state - table.first_state].default_cell);
            if (wanted.kind == constlr::action_kind::accept) CHECK(move == accept_cell);
            if (wanted.kind == constlr::action_kind::reduce)
                CHECK(table.reductions[move - first_reduce].rule == wanted.rule);
            if (wanted.kind == constlr::action_kind::shift) follow(wanted.target, move);
        }
        const state_id target = analysed.states.successor(plain, analysed.grammar.start);
        if (target != no_state) follow(target, table.go_to(state, 1));
    }
    CHECK(pairs.size() == static_cast<std::size_t>(table.state_count));
}

} // namespace
