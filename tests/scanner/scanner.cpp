#include "helpers/compiled_lexer.hpp"
#include "helpers/lexer_model.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

using namespace constlr::detail;
using namespace std::string_view_literals;
using helpers::lexeme;
using helpers::lexer_plan;

namespace {

constexpr void add_patterns(auto& source, int outcome, std::initializer_list<std::string_view> texts,
                            int mode = 0) {
    for (const std::string_view text : texts)
        source.add({"t", text, false, false, mode, outcome == skipped ? skipped : outcome++});
}

constexpr void add_literals(auto& source, int outcome, std::initializer_list<std::string_view> texts,
                            bool ignore_case = false, int mode = 0) {
    for (const std::string_view text : texts) source.add({text, text, true, ignore_case, mode, outcome++});
}

struct language {
    enum {
        word, label, number, string, in, int_keyword, dot, ellipsis, comma, instanceof, directive, select
    };
    static constexpr std::string_view pieces[] = {
        " ",        "         ",  "\n",        "\t",     "in",
        "int",      "instanceof", "instanceo", "SeLeCt", "current_Time",
        "@include", "@inc",       "x",         "f",      ":",
        ".",        "..",         ",",         "12",     "12345678901234567",
        "e",        "-",          "\"",        "\"",     "\\",
        "é",        "\xFF",       "\0"sv,      "/*",     "*/",
        "*",        "#",          "${",        "}"};

    static constexpr void declare(auto& source) {
        add_patterns(source, skipped, {"[ \t\r\n]+", "#[^\n]*", R"(/\*([^*]|\*+[^*/])*\*+/)"});
        add_patterns(source, word,
                     {R"([a-zA-Z_]\w*)", "[a-z]+:", R"(\d+(\.\d+)?(e-?\d+)?)", R"("([^"\\]|\\.)*")"});
        add_literals(source, in, {"in", "int", ".", "...", ",", "instanceof", "@include"});
        add_literals(source, select, {"select", "CURRENT_TIME"}, true);
        add_patterns(source, 20, {"[a-z]+", "[^a-z$\"]+"}, 1);
        add_literals(source, 30, {"${", "\"", "x"}, false, 1);
    }
};

struct rescanning {
    static constexpr std::string_view pieces[] = {"a", "aaaaaaaaaaaaaaaaaaaa", "b", "c",
                                                  "d", "cdcdcdcdcdcdcdcdcdcd", "e"};
    static constexpr void declare(auto& source) {
        add_patterns(source, 0, {"a", "a*b", "(aaa)+c", "(cd)+e", "d(cd)*a"});
    }
};

/// Cycles with several entries, an edge back to the start, and a loop on too many ranges for vectors.
struct tangled {
    static constexpr std::string_view pieces[] = {"a", "b", "c",           "ab", "abababababababababab",
                                                  "d", "x", "acegikmoqsuw"};
    static constexpr void declare(auto& source) {
        add_patterns(source, 0, {"(a|b)*a(a|b)(a|b)c", "(a|b)*d", "(a|b)*x[acegikmoqsuw]+"});
    }
};

/// Blanks and names may go on after their runs, and may then have to back up.
struct padded {
    static constexpr std::string_view pieces[] = {" ", "  \t", "\n", "-", "->", "a", "abcdefghijklmnopqrs",
                                                  "'", "!"};
    static constexpr void declare(auto& source) {
        add_patterns(source, skipped, {R"([ \t]+(\n|-[a-z]*->)?)"});
        add_patterns(source, 0, {"[a-z]+('!)?", "[-!']"});
    }
};

struct piece {
    std::ptrdiff_t begin;
    std::ptrdiff_t end;
    int outcome;
    bool operator==(const piece&) const = default;
};

/// Longest match by trying every prefix on a native DFA, which tests/regex/dfa_job.cpp checks.
piece naive_next(const helpers::native_lexer& lexer, std::string_view text, std::size_t begin, int mode,
                 bool partial) {
    const auto& automaton = lexer.automaton();
    const auto made = [&](std::size_t end, int outcome) {
        return piece{static_cast<std::ptrdiff_t>(begin), static_cast<std::ptrdiff_t>(end), outcome};
    };
    while (begin < text.size()) {
        std::size_t read = begin;
        std::size_t accepted = begin;
        int state = automaton.start[mode];
        while (read < text.size() &&
               automaton.target(state, static_cast<unsigned char>(text[read])) != dead_state) {
            state = automaton.target(state, static_cast<unsigned char>(text[read++]));
            if (automaton.states[state].outcome != unmatched) accepted = read;
        }
        if (partial && read == text.size() &&
            automaton.states[state].edges.first != automaton.states[state].edges.last)
            return made(read, starved);
        if (accepted == begin)
            return made(read > begin ? read : begin + (text.substr(begin, 2) == "é" ? 2 : 1), unmatched);
        if (const int outcome = lexer.outcome(text.substr(begin, accepted - begin), mode); outcome != skipped)
            return made(accepted, outcome);
        begin = accepted;
    }
    return made(begin, exhausted);
}

struct declaration_list : std::vector<pattern_declaration> {
    void add(const pattern_declaration& pattern) { push_back(pattern); }
};

/// A form of a scanner with a memory of its own, and without its types.
using next_function = std::function<lexeme(const char* cursor, const char* end, int mode)>;

template <class Lexer, scanner_form Form, bool Partial>
next_function make_scanner() {
    using scanner_type = scanner<lexer_plan<Lexer>, Form>;
    return [memory = typename scanner_type::memory{}](const char* cursor, const char* end, int mode) mutable {
        return helpers::next_lexeme<scanner_type, Partial>(cursor, end, mode, memory);
    };
}

void compare_with_naive(const declaration_list& declarations, const std::vector<std::string_view>& pieces,
                        const next_function& unused_scanner, bool partial) {
    const helpers::native_lexer lexer{declarations};
    for (int seed = 0; seed < helpers::test_size(300, 30'000); ++seed) {
        helpers::random_numbers random{seed};
        std::string text;
        for (int count = random.below(40); count > 0; --count)
            text += pieces[static_cast<std::size_t>(random.below(static_cast<int>(pieces.size())))];
        CAPTURE(text);
        // Of exact size, so that a sanitizer sees any read past the end.
        const std::vector<char> exact(text.begin(), text.end());
        const char* const first = exact.data();
        const next_function next = unused_scanner; // NOLINT(performance-unnecessary-copy-initialization)
        for (std::ptrdiff_t offset = 0;;) {
            const int mode = random.percent(10) ? lexer.automaton().source->mode_count - 1 : 0;
            const lexeme found = next(first + offset, first + exact.size(), mode);
            const bool same = piece{found.begin - first, found.end - first, found.outcome} ==
                              naive_next(lexer, text, static_cast<std::size_t>(offset), mode, partial);
            REQUIRE(same);
            if (found.outcome == exhausted || found.outcome == starved) break;
            // A caller may read a token again, and may resume anywhere inside an error.
            if (!random.percent(5))
                offset =
                    (found.outcome == unmatched && random.percent(70) ? found.begin + 1 : found.end) - first;
        }
    }
}

template <class Lexer>
void compare_all_forms() {
    declaration_list declarations;
    Lexer::declare(declarations);
    const std::vector<std::string_view> pieces(std::begin(Lexer::pieces), std::end(Lexer::pieces));
    compare_with_naive(declarations, pieces, make_scanner<Lexer, scanner_form::tables, false>(), false);
    compare_with_naive(declarations, pieces, make_scanner<Lexer, scanner_form::tables_and_vectors, false>(),
                       false);
    compare_with_naive(declarations, pieces, make_scanner<Lexer, scanner_form::tables_and_vectors, true>(),
                       true);
    compare_with_naive(declarations, pieces, make_scanner<Lexer, scanner_form::code, false>(), false);
    compare_with_naive(declarations, pieces, make_scanner<Lexer, scanner_form::code, true>(), true);
}

template <class Lexer>
constexpr bool splits_into(std::string_view text, std::initializer_list<int> outcomes) {
    typename scanner<lexer_plan<Lexer>>::memory memory;
    lexeme found{text.data(), text.data(), 0};
    const auto next = [&] {
        return found = helpers::next_lexeme<scanner<lexer_plan<Lexer>>>(found.end, text.data() + text.size(),
                                                                        0, memory);
    };
    for (const int outcome : outcomes)
        if (next().outcome != outcome) return false;
    return next().outcome == exhausted;
}

/// Counts the lexemes, and resumes one byte into each error.
template <class Lexer, scanner_form Form>
std::size_t count_lexemes(const std::string& text) {
    typename scanner<lexer_plan<Lexer>>::memory memory;
    std::size_t count = 0;
    for (const char* cursor = text.data(); cursor != text.data() + text.size(); ++count) {
        const lexeme found = helpers::next_lexeme<scanner<lexer_plan<Lexer>, Form>>(
            cursor, text.data() + text.size(), 0, memory);
        cursor = found.outcome == unmatched ? found.begin + 1 : found.end;
    }
    return count;
}

using language_scanner = scanner<lexer_plan<language>>;

} // namespace

TEST_CASE("every form of the scanner finds the longest match") {
    compare_all_forms<language>();
    compare_all_forms<rescanning>();
    compare_all_forms<tangled>();
    compare_all_forms<padded>();
}

#define CHECK_SPLIT(text, ...)                                                                               \
    static_assert(splits_into<language>(text, {__VA_ARGS__}));                                               \
    CHECK(splits_into<language>(text, {__VA_ARGS__}))

TEST_CASE("overlapping patterns, longest match and unusual bytes, also in constant expressions") {
    CHECK_SPLIT("go: go", language::label, language::word);
    CHECK_SPLIT("in int into", language::in, language::int_keyword, language::word);
    CHECK_SPLIT(".. ...", language::dot, language::dot, language::ellipsis);
    CHECK_SPLIT("SELECT Current_time current_tile instanceof", language::select, language::select + 1,
                language::word, language::
                    instanceof);
    CHECK_SPLIT("\"p\0q\" \"\x80\xFF\" \xFF"sv, language::string, language::string, unmatched);
    CHECK_SPLIT("12\0"sv, language::number, unmatched);
    CHECK_SPLIT("é /* a */ \"a long string that is never closed", unmatched, unmatched);
    CHECK(splits_into<language>({}, {}));
}

TEST_CASE("a string of 10 MB is one token, or unclosed one error at its start") {
    std::string text = " \"";
    for (int count = 0; count < 1'000'000; ++count) text += "abcdefgh\\\"";
    CHECK(splits_into<language>(text, {unmatched}));
    CHECK(count_lexemes<language, scanner_form::code>(text + "\"") == 1);
}

// With quadratic rescanning, each of these would run for many minutes.
TEST_CASE("backing up stays linear") {
    const std::string letters(1'000'000, 'a');
    CHECK(count_lexemes<rescanning, scanner_form::code>(letters) == letters.size());
    CHECK(count_lexemes<rescanning, scanner_form::tables_and_vectors>(letters) == letters.size());
    std::string errors;
    for (int count = 0; count < 300'000; ++count) errors += "cd";
    CHECK(count_lexemes<rescanning, scanner_form::tables>(errors) == errors.size());
}
