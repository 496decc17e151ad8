#include <constlr/parser/parse.hpp>

#include "helpers/calculator.hpp"
#include "helpers/tracked.hpp"

#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <limits>
#include <list>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using constlr::error_kind;
using constlr::parse;
using helpers::calculator;
using helpers::driven_by;
using helpers::tracked;
using helpers::words;

static_assert(constlr::is_lalr1<calculator>);
static_assert(*parse<calculator>("2 + 3 * 4") == 14);
static_assert(parse<calculator>("2 +").error().expected().contains("number"));

using token = constlr::token<calculator>;
constexpr std::array sum{token(calculator::number, 40L), token("+"), token(calculator::number, 2)};
static_assert(*parse<calculator>(sum) == 42);

constexpr long nested(std::size_t depth) {
    char text[1001]{};
    for (std::size_t index = 0; index <= 2 * depth; ++index)
        text[index] = index < depth ? '(' : index == depth ? '7' : ')';
    return *parse<calculator>(std::string_view{text, 2 * depth + 1});
}
static_assert(nested(400) == 7, "the stack grows in a constant expression");

/// A single-pass range that makes its tokens on demand, and counts them.
struct ones {
    int count;
    int* made;

    struct iterator {
        int index;
        int* made;
        token operator*() const {
            ++*made;
            return index % 2 == 0 ? token(calculator::number, 1L) : token("+");
        }
        void operator++() { ++index; }
        bool operator==(int last) const { return index == last; }
    };
    [[nodiscard]] iterator begin() const { return {0, made}; }
    [[nodiscard]] int end() const { return count; }
};

TEST_CASE_TEMPLATE("a number is converted up to the limit of its type", Driver, constlr::code_per_state,
                   constlr::dense_tables) {
    using grammar = driven_by<calculator, Driver>;
    const std::string largest = std::to_string(std::numeric_limits<long>::max());
    CHECK(*parse<grammar>(" 007 + 120 ") == 127);
    CHECK(*parse<grammar>(largest) == std::numeric_limits<long>::max());
    const auto result = parse<grammar>("1 + " + largest + "0");
    CHECK(result.error().kind == constlr::error_kind::lexical);
    CHECK(result.error().offset == 4);
    CHECK(result.error().message() == "the number is malformed or out of range");
}

TEST_CASE("tokens come from any input range") {
    CHECK(*parse<calculator>(std::list<token>(sum.begin(), sum.end())) == 42);
    struct pointers {
        static const token* begin() { return sum.data(); }
        static const token* end() { return sum.data() + sum.size(); }
    };
    CHECK(*parse<calculator>(pointers{}) == 42);
    int made = 0;
    CHECK(*parse<calculator>(ones{9, &made}) == 5);
    CHECK(made == 9);
    CHECK(parse<calculator>(ones{4, &made}).error().offset == 4);
    CHECK(parse<calculator>(std::vector<token>{}).error().offset == 0);
    CHECK(parse<calculator>(std::vector{sum[0], token::named("?")}).error().offset == 1);
}

enum class kind { integer = -3, word, plus = 1 << 20, stray };

struct own_token {
    enum kind kind;
    int value;
    std::string_view text;
};

struct own_tokens {
    static constexpr constlr::terminal<long> integer{"integer"};
    static constexpr constlr::terminal<std::size_t> word{"word"};
    static constexpr constlr::nonterminal<long> total{"total"};
    static constexpr auto rules = constlr::rules(
        constlr::bind(kind::integer, integer), constlr::bind(kind::word, word),
        constlr::bind(kind::plus, "+"), word >> [](const own_token& source) { return source.text.size(); },
        total(integer),
        total(total, "+", word) >>
            [](long before, std::size_t size) { return before + static_cast<long>(size); });
};

struct bytes {
    static constexpr constlr::nonterminal<> frame{"frame"};
    static constexpr auto rules =
        constlr::rules(constlr::bind(2, "start"), constlr::bind(4, "stop"), frame("start", "stop"));
};

TEST_CASE("the user's own tokens are read in place") {
    std::vector<own_token> tokens{{kind::integer, 4, ""}, {kind::plus, 0, ""}, {kind::word, 0, "abc"}};
    CHECK(*parse<own_tokens>(tokens) == 7);
    tokens[1].kind = kind::stray;
    CHECK(parse<own_tokens>(tokens).error().offset == 1);
    CHECK(parse<bytes>(std::array{2, 4}).has_value());
    for (const int outside : {-1, 0, 1, 3, 5, 1 << 30})
        CHECK(parse<bytes>(std::array{2, outside}).error().offset == 1);
}

struct owning {
    static constexpr constlr::terminal<tracked> item{"item", "[0-9]"};
    static constexpr constlr::nonterminal<tracked> chain{"chain"};
    static constexpr auto rules = constlr::rules(
        item >> [](std::string_view text) { return tracked{text[0] - '0'}; }, chain(item),
        chain(item, chain) >> [](tracked first, tracked&& rest) -> constlr::fallible<tracked> {
            if (first.number() == 8) return constlr::failure{"eight"};
            if (first.number() == 9) throw std::runtime_error{"nine"};
            return tracked{first.number() + rest.number()};
        });
};

TEST_CASE_TEMPLATE("every value is destroyed once", Driver, constlr::code_per_state, constlr::dense_tables,
                   constlr::packed_tables) {
    using grammar = driven_by<owning, Driver>;
    const std::string many(1000, '1');
    CHECK(parse<grammar>(many)->number() == 1000);
    CHECK(parse<grammar>(many + "?").error().kind == error_kind::lexical);
    CHECK(parse<grammar>(many, constlr::max_depth{500}).error().kind == error_kind::depth);
    CHECK(parse<grammar>(many + "811").error().message() == "eight");
    CHECK(parse<grammar>(many + "811").error().kind == error_kind::action);
    CHECK_THROWS_AS(static_cast<void>(parse<grammar>(many + "911")), std::runtime_error);
    CHECK(tracked::alive == 0);
}

struct texts {
    static constexpr constlr::terminal<std::string> word{"word"};
    static constexpr constlr::nonterminal<std::string> line{"line"};
    static constexpr auto rules = constlr::rules(line(word));
};

TEST_CASE("values are copied out of lvalues and views, and moved out of rvalues") {
    std::vector<constlr::token<owning>> unique;
    unique.emplace_back(constlr::token<owning>(owning::item, tracked{3}));
    static_assert(!std::is_copy_constructible_v<constlr::token<owning>>);
    CHECK(parse<owning>(std::move(unique))->number() == 3);
    unique.clear();
    CHECK(tracked::alive == 0);

    const std::string long_word(50, 'w');
    std::vector tokens{constlr::token<texts>(texts::word, long_word)};
    tokens[0] = constlr::token<texts>{tokens[0]};
    CHECK(*parse<texts>(tokens) == long_word);
    CHECK(*parse<texts>(std::span{tokens}) == long_word);
    CHECK(*parse<texts>(std::move(tokens)) == long_word);
}

struct deep {
    static constexpr auto rules = constlr::yacc("%%\nN: '[' G G N | 'x'; G: %empty;");
};

TEST_CASE_TEMPLATE("depth is bounded by the limit, not by the input's length", Driver,
                   constlr::code_per_state, constlr::dense_tables) {
    using grammar = driven_by<deep, Driver>;
    const std::string text = std::string(1'000'000, '[') + "x";
    CHECK(parse<grammar>(text).has_value());
    CHECK(parse<grammar>(text, constlr::max_depth{2'000'000}).error().kind == error_kind::depth);
    CHECK(parse<grammar>("[[x", constlr::max_depth{7}).has_value());
    CHECK(parse<grammar>("[[[x", constlr::max_depth{7}).error().kind == error_kind::depth);
    CHECK(parse<grammar>("[x", constlr::max_depth{0}).error().kind == error_kind::depth);
}

struct spans {
    static constexpr constlr::terminal<> id{"ID", "[a-z]+"};
    static constexpr constlr::nonterminal<constlr::span> s{"S"};
    static constexpr constlr::nonterminal<constlr::span> d{"D"};
    static constexpr constlr::nonterminal<> mark{"Mark"};
    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), s("[", d, "]"), d(mark, id, mark) >> [](constlr::span where) { return where; },
        d() >> [](constlr::span where) { return where; }, mark(), mark("!"));
};
static_assert(*parse<spans>("[  ab  ]") == constlr::span{3, 5});
static_assert(*parse<spans>("[ ! ab !]") == constlr::span{2, 8});
static_assert(*parse<spans>("[  ]") == constlr::span{1, 1});

struct optional_mark {
    static constexpr auto rules = constlr::yacc("%%\nS: V '.' | '[' V ']' | '{' S '}'; V: 'x' | 'x' '?';");
};

TEST_CASE("expected terminals are exact after a wrong reduction") {
    CHECK(words(parse<optional_mark>("x]").error().expected()) == ". ?");
    CHECK(words(parse<optional_mark>("[x").error().expected()) == "] ?");
    CHECK(words(parse<optional_mark>("{x.}}").error().expected()) == "end of input");
    CHECK(parse<optional_mark>("{x.}}").error().offset == 4);
    CHECK(parse<optional_mark>("").error().offset == 0);
}

struct prefixed {
    using context = const std::string;
    static constexpr constlr::terminal<std::string> word{"word"};
    static constexpr constlr::nonterminal<std::string> start{"start"};
    static constexpr auto rules =
        constlr::rules(start(word) >> [](context& prefix, const std::string& text) { return prefix + text; });
};

/// A view that passes its constness on.
struct slice {
    using element = constlr::token<prefixed>;
    element* only;
    element* begin() { return only; }   // NOLINT(readability-make-member-function-const)
    element* end() { return only + 1; } // NOLINT(readability-make-member-function-const)
    [[nodiscard]] const element* begin() const { return only; }
    [[nodiscard]] const element* end() const { return only + 1; }
};

TEST_CASE("a temporary view leaves the caller's tokens whole, and a context may be const") {
    const std::string text(100, 'x');
    slice::element element{prefixed::word, text};
    const std::string fixed = "a";
    std::string changing = "b";
    int reductions = 0;
    CHECK(*constlr::parse<prefixed>(slice{&element}, fixed) == "a" + text);
    CHECK(*constlr::parse<prefixed>(slice{&element}, changing,
                                    constlr::on_reduce{[&](auto&) { ++reductions; }}) == "b" + text);
    CHECK(reductions == 1);
}

struct plain_lexeme {
    int kind;
    int digits;
};

struct consuming {
    static constexpr constlr::terminal<int> number{"number"};
    static constexpr constlr::nonterminal<int> start{"start"};
    static constexpr auto rules = constlr::rules(
        start(number), constlr::bind(1, number), number >> [](plain_lexeme&& taken) { return taken.digits; });
};

TEST_CASE("a temporary array of plain tokens gives them as rvalues") {
    CHECK(*constlr::parse<consuming>(std::array{plain_lexeme{1, 4}}) == 4);
}

} // namespace
