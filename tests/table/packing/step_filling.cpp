#include <constlr/table/packing/step_filling.hpp>

#include "helpers/reference_parser.hpp"
#include "helpers/sentences.hpp"

#include <constlr/parser/recogniser.hpp>
#include <constlr/table/endless_reduction.hpp>
#include <constlr/table/packing/packing.hpp>

#include <doctest/doctest.h>

#include <string>

namespace {

using namespace constlr::detail;

constexpr int most_columns = 12;
constexpr int most_places = 400;
using filling_job = step_filling_job<heap_storage, most_columns, most_places>;

/// A layout that is filled at run time.
struct steps {
    static inline decltype(filling_job::result) columns;
    static inline int initial_place;
};

struct plain_terminals {
    static std::size_t terminal(symbol_id symbol) { return static_cast<std::size_t>(symbol); }
};

/// False if the grammar is too large for `steps`, or has no parser.
bool fill_steps(const analysis& analysed) {
    if (!run(endless_reduction_job{analysed.grammar, analysed.first, analysed.table}).result.empty())
        return false;
    const array<heap_storage, int> signatures;
    const auto table = run(packing_job<heap_storage, listed_rows>{analysed.grammar, analysed.first,
                                                                  analysed.table, signatures, false})
                           .result;
    const auto list = run(place_list_job{table});
    const auto places = run(displacement_job{list.result});
    if (table.terminal_count >= most_columns || table.gotos.count > 0x100 || places.size > most_places)
        return false;
    const auto filled = run(filling_job{list, places});
    steps::columns = filled.result;
    steps::initial_place = filled.initial_place;
    return true;
}

bool recognises(const helpers::sentence& words) {
    return recognise_by_steps<steps, plain_terminals>(words.data(), words.data() + words.size(), 1000);
}

/// Gives how many sentences were accepted.
int compare_with_reference(const analysis& analysed, int seed) {
    helpers::sentence_generator sentences{analysed, seed};
    int accepted = 0;
    for (int round = 0; round < 30; ++round) {
        helpers::sentence words = sentences.generate(round);
        if (round % 2 == 1) words = sentences.mutate(words);
        const bool wanted = helpers::reference_parse(analysed, words).accepted;
        REQUIRE(recognises(words) == wanted);
        accepted += wanted ? 1 : 0;
    }
    return accepted;
}

TEST_CASE("the steps of a random grammar accept what the reference driver accepts") {
    int accepted = 0;
    for (int seed = 0; seed < helpers::test_size(600, 60'000); ++seed) {
        const std::string text = helpers::random_grammar(seed, {.terminals = 8, .length = 1 + seed % 10});
        const analysis analysed{read_yacc(text), static_cast<method>(seed % 5)};
        CAPTURE(text);
        if (fill_steps(analysed)) accepted += compare_with_reference(analysed, seed);
    }
    CHECK(accepted > 3000);
}

TEST_CASE("so do the steps of random lists within lists, which resume a state") {
    int accepted = 0;
    for (int seed = 0; seed < helpers::test_size(300, 30'000); ++seed) {
        helpers::random_numbers random{seed};
        const auto symbols = [&](int most) {
            std::string text;
            for (int count = random.between(0, most); count > 0; --count)
                text += random.percent(70)   ? " T" + std::to_string(random.below(6))
                        : random.percent(50) ? " tail"
                                             : " T6 list T7";
            return text;
        };
        std::string text = "%token T0 T1 T2 T3 T4 T5 T6 T7\n%%\nlist:";
        for (const char* const before :
             {" | list", " item | list", ";\nitem: T0", " | T1", " | T2 item", ";\ntail: T3 |", ";"})
            text += symbols(seed % 9 == 0 ? 8 : 2) + before;
        const analysis analysed{read_yacc(text), static_cast<method>(seed % 5)};
        CAPTURE(text);
        if (analysed.grammar.problem.empty() && fill_steps(analysed))
            accepted += compare_with_reference(analysed, seed);
    }
    CHECK(accepted > 1000);
}

} // namespace
