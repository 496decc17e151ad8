#include "helpers/lexer_model.hpp"

#include <doctest/doctest.h>

#include <map>
#include <set>
#include <string>
#include <vector>

using namespace constlr::detail;
using helpers::native_lexer;

namespace {

pattern_declaration pattern(std::string_view text, int outcome, int mode = 0) {
    return {outcome == skipped ? "" : "word", text, false, false, mode, outcome};
}

pattern_declaration literal(std::string_view text, int outcome, bool ignore_case = false) {
    return {text, text, true, ignore_case, 0, outcome};
}

/// Moore's refinement, byte by byte. The dead state counts.
std::size_t distinguishable_states(const dfa<heap_storage>& automaton) {
    std::vector<int> block(static_cast<std::size_t>(automaton.state_count));
    for (std::size_t count = 0;;) {
        std::map<std::vector<int>, int> blocks;
        std::vector<int> refined;
        for (int state = 0; state < automaton.state_count; ++state) {
            std::vector<int> key{automaton.states[state].outcome,
                                 automaton.states[state].hosts_keywords ? 1 : 0};
            for (const char byte : std::string{helpers::model_alphabet} + "BCz")
                key.push_back(block[static_cast<std::size_t>(
                    automaton.target(state, static_cast<unsigned char>(byte)))]);
            refined.push_back(blocks.emplace(key, blocks.size()).first->second);
        }
        if (blocks.size() == count) return count;
        count = blocks.size();
        block = refined;
    }
}

void check_classes(const dfa<heap_storage>& automaton) {
    std::map<std::vector<int>, int> class_of_column;
    std::set<int> classes;
    for (int byte = 0; byte < 256; ++byte) {
        std::vector<int> column;
        column.reserve(static_cast<std::size_t>(automaton.state_count));
        for (int state = 0; state < automaton.state_count; ++state)
            column.push_back(automaton.target(state, byte));
        REQUIRE(class_of_column.emplace(column, automaton.class_of[byte]).first->second ==
                automaton.class_of[byte]);
        classes.insert(automaton.class_of[byte]);
    }
    CHECK(classes.size() == class_of_column.size());
}

} // namespace

TEST_CASE("random pattern sets give minimal DFAs that agree with the definition") {
    const int seeds = helpers::test_size(400, 20'000);
    int built = 0;
    int with_keywords = 0;
    for (int seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        const helpers::lexer_model model{seed};
        const native_lexer lexer{model.declarations()};
        if (!lexer.problem().empty()) {
            const bool explained = lexer.problem().find("can never win") != std::string::npos ||
                                   lexer.problem().find("past the limit") != std::string::npos;
            REQUIRE(explained);
            continue;
        }
        const auto& automaton = lexer.automaton();
        ++built;
        with_keywords += automaton.keyword_count > 0 ? 1 : 0;
        helpers::random_numbers random{seed};
        for (int trial = 0; trial < 30; ++trial) {
            const std::string text = helpers::random_text(random, 10);
            const int mode = random.below(automaton.source->mode_count);
            const std::vector<int> expected = model.outcomes(text, mode);
            for (std::size_t length = 0; length <= text.size(); ++length)
                REQUIRE(lexer.outcome(text.substr(0, length), mode) == expected[length]);
        }
        // The start of a mode without patterns is a second dead state.
        const index_range first_edges = automaton.states[automaton.start[0]].edges;
        CHECK(distinguishable_states(automaton) ==
              automaton.state_count - (first_edges.first == first_edges.last ? 1 : 0));
        if (seed % 8 == 0) check_classes(automaton);
    }
    CHECK(built > seeds / 2);
    CHECK(with_keywords > seeds / 50);
}

TEST_CASE("the nth letter from the end takes two to the n states") {
    CHECK(native_lexer{{pattern("(a|b)*abb", 0)}}.automaton().state_count == 1 + 4);
    CHECK(native_lexer{{pattern("(a|b)*a(a|b){7}", 0)}}.automaton().state_count == 1 + 256);
}

TEST_CASE("on a tie a literal beats a pattern, and then the earlier wins") {
    const native_lexer lexer{{pattern("[a-c]+", 0), pattern("[a-z]+", 1), literal("ab", 2), literal("if", 3),
                              literal("IF", 4, true), literal("a+", 5)}};
    CHECK(lexer.outcome("abc") == 0);
    CHECK(lexer.outcome("abd") == 1);
    CHECK(lexer.outcome("ab") == 2);
    CHECK(lexer.outcome("if") == 3);
    CHECK(lexer.outcome("iF") == 4);
    CHECK(lexer.outcome("a+") == 5);
}

TEST_CASE("keywords take no states") {
    const native_lexer lexer{{pattern("[a-zA-Z]+", 0), literal("select", 1, true), literal("while", 2)}};
    CHECK(lexer.automaton().state_count == 3);
    CHECK(lexer.outcome("SeLect") == 1);
    CHECK(lexer.outcome("While") == 0);
}

TEST_CASE("a pattern that matches the empty string is named") {
    CHECK(native_lexer{{pattern("a", 0), pattern("[0-9]*", 1, 1)}}.problem() ==
          "the pattern \"[0-9]*\" of the terminal word\nmatches the empty string");
    CHECK(native_lexer{{pattern("\n*", skipped)}}.problem() ==
          "the skip pattern \"\\n*\"\nmatches the empty string");
    CHECK(native_lexer{{literal("", 0)}}.problem() == "the literal \"\"\nmatches the empty string");
}

TEST_CASE("a pattern that can never win is named, with one that beats it") {
    const auto loses = [](const std::vector<pattern_declaration>& patterns) {
        return native_lexer{patterns}.problem().find("can never win") != std::string::npos;
    };
    CHECK(native_lexer{{pattern("[a-z]+", skipped), pattern("abc", 1)}}.problem() ==
          "the pattern \"abc\" of the terminal word\ncan never win: all that it matches goes to others, such "
          "as\nthe skip pattern \"[a-z]+\"");
    CHECK(loses({pattern("if|do", 0), pattern("[a-z]+", 1), literal("if", 2), literal("do", 3)}));
    CHECK(loses({pattern("[a-z]+", 0), literal("if", 1, true), literal("if", 2)}));
    CHECK(loses({pattern(" ", skipped), pattern("\n", 0), pattern("[ \n]", skipped)}));
    CHECK_FALSE(loses({pattern("[ \n]+", skipped), pattern(" +", skipped)}));
    CHECK_FALSE(loses({pattern("[a-z]+", 0), pattern("abc", 1, 1)}));
}

TEST_CASE("unbounded states are those from which a run can fail after any length") {
    CHECK(native_lexer{{pattern("[0-9]+(\\.[0-9]+)?", 0), literal("...", 1)}}.automaton().unbounded_count ==
          0);
    // The start, and the inside of the string.
    CHECK(native_lexer{{pattern("'[^']*'", 0)}}.automaton().unbounded_count == 2);
}

TEST_CASE("counts that overlap in real patterns take thousands of states, and fit the limits") {
    const native_lexer lexer{{pattern(R"([a-z0-9._%+-]{1,64}@[a-z0-9.-]+\.[a-z]{2,6})", 0),
                              pattern(R"(([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,24})", 1)}};
    REQUIRE(lexer.problem().empty());
    CHECK(lexer.outcome(std::string(64, 'a') + "@example.org") == 0);
    CHECK(lexer.outcome(std::string(65, 'a') + "@example.org") == unmatched);
    CHECK(lexer.outcome(std::string(63, 'a') + ".org") == 1);
    CHECK(lexer.outcome(std::string(64, 'a') + ".org") == unmatched);
}

TEST_CASE("a count that may begin at any byte is refused only if its states pass the limit") {
    CHECK(native_lexer{{pattern("(a|b)*a(a|b){12}", 0)}}.problem().empty());
    for (const char* text : {"(a|b)*a(a|b){13}", ".*a.{30}", "[a-z]*x[a-z]{20}"})
        CHECK(native_lexer{{pattern(text, 0)}}.problem().starts_with(
            "the lexer is past the limit of 10000 DFA"));
}

TEST_CASE("limits are stated") {
    CHECK(native_lexer{{pattern("x+", skipped), pattern("(a|b)*a(a|b){20}", 0)}}.problem() ==
          "the lexer is past the limit of 10000 DFA states;\nlook first at the pattern \"(a|b)*a(a|b){20}\" "
          "of the terminal word");
    CHECK(native_lexer{{pattern("(a?){2000}b", 0)}}.problem().starts_with(
        "the lexer is past the limit of 200000 NFA nodes"));
    CHECK(native_lexer{{pattern("a", 0, 256)}}.problem() == "the lexer is past the limit of 256 modes");
    CHECK(native_lexer{std::vector(4097, literal("a", 0))}.problem() ==
          "the lexer is past the limit of 4096 literals and patterns");
}
