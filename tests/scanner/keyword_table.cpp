// Lexers that are too large for one constant evaluation, built with the compilers' default budgets.
#include "helpers/compiled_lexer.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>

using namespace constlr::detail;

namespace {

/// Different words of 3 to 14 letters. Many share their first eight.
constexpr fixed_text<16> keyword(int number) {
    fixed_text<16> word;
    word << std::string_view{"transaction"}.substr(0, static_cast<std::size_t>(number % 12));
    return word << static_cast<char>('a' + number % 26) << static_cast<char>('a' + number / 26) << 'q';
}

constexpr int keyword_count = 450;

template <bool HasNames>
struct query_language {
    static constexpr void declare(auto& source) {
        for (int number = 0; number < keyword_count; ++number)
            source.add({"k", keyword(number).view(), true, true, 0, number});
        if (HasNames) source.add({"name", R"([A-Za-z_]\w*)", false, false, 0, keyword_count});
    }
};

struct short_keywords {
    static constexpr void declare(auto& source) {
        source.add({"if", "if", true, false, 0, 0});
        source.add({"function", "function", true, false, 0, 1});
        source.add({"name", "[a-z]+", false, false, 0, 2});
    }
};

constexpr std::string_view alphabet = "abcdefghijklmnopqrstuvwxyz";

struct beginnings_of_alphabet {
    static constexpr void declare(auto& source) {
        for (const int length : {1, 2, 16, 19})
            source.add({"k", alphabet.substr(0, static_cast<std::size_t>(length)), true, false, 0, length});
        source.add({"name", "[a-z]+", false, false, 0, 0});
    }
};

constexpr fixed_text<3000> long_text = [] {
    fixed_text<3000> text;
    for (int index = 0; index < 3000; ++index) text << static_cast<char>('a' + index * index / 7 % 26);
    return text;
}();

struct long_pattern {
    static constexpr void declare(auto& source) {
        source.add({"long", long_text.view(), false, false, 0, 7});
    }
};

template <class Lexer>
int outcome_of(const std::string& word, std::size_t padding = 0, char after = ' ') {
    const std::string text = word + std::string(padding, after);
    typename scanner<helpers::lexer_plan<Lexer>>::memory memory;
    const auto found = helpers::next_lexeme<scanner<helpers::lexer_plan<Lexer>>>(
        text.data(), text.data() + text.size(), 0, memory);
    return found.end == text.data() + word.size() ? found.outcome : unmatched;
}

} // namespace

TEST_CASE("450 keywords in any case are told from names, with and without text after them") {
    for (int number = 0; number < keyword_count; ++number) {
        std::string word{keyword(number).view()};
        for (char& letter : word) {
            CHECK(outcome_of<query_language<true>>(word) == number);
            CHECK(outcome_of<query_language<false>>(word) == number);
            const char upper = static_cast<char>(letter - 32);
            letter = '_';
            CHECK(outcome_of<query_language<true>>(word, 8) == keyword_count);
            letter = upper;
            CHECK(outcome_of<query_language<true>>(word, 8) == number);
        }
        CHECK(outcome_of<query_language<true>>(word + "z") == keyword_count);
    }
}

TEST_CASE("a name of any length that starts with a keyword is a name") {
    for (std::size_t more = 0; more < 300; ++more) {
        CHECK(outcome_of<short_keywords>("if" + std::string(more, 'x'), 8) == (more == 0 ? 0 : 2));
        CHECK(outcome_of<short_keywords>("function" + std::string(more, 'x'), 8) == (more == 0 ? 1 : 2));
    }
}

TEST_CASE("keywords that begin alike are told apart by their length, whatever follows them") {
    for (int length = 1; length <= 26; ++length) {
        const std::string word{alphabet.substr(0, static_cast<std::size_t>(length))};
        const int wanted = length <= 2 || length == 16 || length == 19 ? length : 0;
        CHECK(outcome_of<beginnings_of_alphabet>(word) == wanted);
        for (const char after : {' ', '(', 'B', '\xFF'})
            CHECK(outcome_of<beginnings_of_alphabet>(word, 8, after) == wanted);
    }
}

TEST_CASE("a pattern of 3,000 characters") {
    const std::string text{long_text.view()};
    CHECK(outcome_of<long_pattern>(text) == 7);
    CHECK(outcome_of<long_pattern>(text.substr(0, 2999)) == unmatched);
}
