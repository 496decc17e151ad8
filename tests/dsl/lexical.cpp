#include <constlr/constlr.hpp>
#include <constlr/dsl/lexical.hpp>

#include "helpers/calculator.hpp"

#include <doctest/doctest.h>

#include <set>
#include <string>
#include <string_view>

namespace {

using constlr::error_kind;
using constlr::parse;
using namespace std::string_view_literals;

/// The terminals of a text, with `?` for what is none.
template <class G>
std::string names(std::string_view text) {
    std::string all;
    for (const constlr::text_token& token : constlr::tokenize<G>(text))
        all.append(all.empty() ? "" : " ").append(token.name.empty() ? "?" : token.name);
    return all;
}

struct overlapping {
    static constexpr constlr::terminal<> word{"WORD", "[a-z]+"};
    static constexpr constlr::terminal<> label{"LABEL", "[a-z]+:"};
    static constexpr constlr::terminal<> hex{"HEX", "[0-9a-f]+"};
    static constexpr constlr::nonterminal<> s{"s"};
    static constexpr auto rules =
        constlr::rules(constlr::skip(" +"), s(word, label, hex, "...", "int", ".", "in", "select"), "goto",
                       constlr::ignore_case("select"));
};

TEST_CASE("the longest match wins, then a literal, then the first terminal") {
    CHECK(names<overlapping>("go: go") == "LABEL WORD");
    CHECK(names<overlapping>("in int into") == "in int WORD");
    CHECK(names<overlapping>(".. ...") == ". . ...");
    CHECK(names<overlapping>("abc ab1 goto") == "WORD HEX goto");
    CHECK(names<overlapping>("SeLeCt IN in") == "select ? ? in");
}

struct interpolation {
    static constexpr constlr::mode quoted{"quoted"};
    static constexpr constlr::mode comment{"comment"};
    static constexpr constlr::terminal<std::string> text{"text", R"([^"{]+)"};
    static constexpr constlr::terminal<std::string> name{"name", "[a-z]+"};
    static constexpr constlr::terminal<std::string> raw{"raw", "<=*<"};
    static constexpr constlr::nonterminal<std::string> value{"value"};
    static constexpr constlr::nonterminal<std::string> parts{"parts"};

    static constexpr auto find_end = [](std::string_view opening, std::string_view rest) {
        const std::size_t at = rest.find(std::string(opening.size(), '>'));
        return at == std::string_view::npos ? at : at + opening.size();
    };
    static constexpr auto join = [](const std::string& left, const std::string& right) {
        return left + right;
    };

    static constexpr auto rules = constlr::rules(
        value(name) >> [](const std::string& variable) { return "$" + variable; }, value(raw),
        value("\"", parts, "\""), parts(), parts(parts, text) >> join, parts(parts, "{", value, "}") >> join,
        constlr::skip(" +"), constlr::extend(raw, find_end), constlr::extend(constlr::skip("#<<"), find_end),
        constlr::push("\"", quoted), constlr::pop("}"),
        quoted(text, constlr::pop("\""), constlr::push("{", constlr::initial_mode)),
        constlr::push(constlr::skip(R"(/\*)"), comment),
        comment(constlr::push(constlr::skip(R"(/\*)"), comment), constlr::pop(constlr::skip(R"(\*/)")),
                constlr::skip(R"([^*/]+|\*|/)")));
};

TEST_CASE_TEMPLATE("modes nest", Driver, constlr::code_per_state, constlr::dense_tables) {
    using grammar = helpers::driven_by<interpolation, Driver>;
    CHECK(*parse<grammar>(R"("a { "b{c}" } /* d")") == "a b$c /* d");
    CHECK(*parse<grammar>("/* a /* b */ \" */ x /**/") == "$x");
    std::string deep;
    for (int level = 0; level < 1000; ++level) deep.insert(0, "/*").append("*/");
    CHECK(*parse<grammar>(deep + "x") == "$x");
    CHECK(parse<grammar>(deep + "x", constlr::max_depth{100}).error().kind == error_kind::depth);
}

TEST_CASE_TEMPLATE("a comment that is never closed is an error at its opening", Driver,
                   constlr::code_per_state, constlr::dense_tables) {
    using grammar = helpers::driven_by<interpolation, Driver>;
    const auto result = parse<grammar>("x /* a /* b */");
    CHECK(result.error().kind == error_kind::lexical);
    CHECK(result.error().offset == 2);
    CHECK(parse<grammar>("\"abc").error().kind == error_kind::syntax);
}

struct asides {
    static constexpr constlr::mode aside{"aside"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules =
        constlr::rules(start("a"), start(start, "'"), constlr::push(constlr::skip("<"), aside),
                       aside(constlr::pop(constlr::skip(">")), constlr::push("'", aside)));
};

TEST_CASE("a skip is never closed though a terminal has pushed a mode since") {
    CHECK(parse<asides>("a<'>>").has_value());
    const auto result = parse<asides>("a<'");
    REQUIRE_FALSE(result.has_value());
    CHECK(result.error().kind == error_kind::lexical);
    CHECK(result.error().offset == 1);
}

TEST_CASE_TEMPLATE("the user's function finds the end of a terminal or a skip", Driver,
                   constlr::code_per_state, constlr::dense_tables) {
    using grammar = helpers::driven_by<interpolation, Driver>;
    CHECK(*parse<grammar>("#<< >> >>> <=< >> >>>") == "<=< >> >>>");
    CHECK(parse<grammar>(" <=< >>").error().offset == 1);
    CHECK(parse<grammar>(" <=< >>").error().kind == error_kind::lexical);
}

TEST_CASE_TEMPLATE("modes and found ends survive every split of the text", Driver, constlr::code_per_state,
                   constlr::dense_tables) {
    using grammar = helpers::driven_by<interpolation, Driver>;
    for (const std::string_view text :
         {R"( /* /**/ */ "a {#<<>>> "b{<=<>>>}" }")"sv, "x /* a"sv, "<<a>"sv, "<<a>>"sv}) {
        const auto whole = parse<grammar>(text);
        constlr::push_parser<grammar> parser;
        for (std::size_t size = 1; size < 6; ++size) {
            for (std::size_t at = 0; at < text.size(); at += size)
                parser.feed(std::string{text.substr(at, size)});
            const auto pushed = parser.finish();
            REQUIRE(pushed.has_value() == whole.has_value());
            CHECK((whole ? *pushed == *whole : pushed.error().offset == whole.error().offset));
        }
    }
}

TEST_CASE("an empty chunk has a push parser look for the end of a long token") {
    constlr::push_parser<interpolation> parser;
    parser.feed("<<" + std::string(9000, 'x'));
    CHECK(parser.feed("") == constlr::push_status::needs_more);
    parser.feed(">> ?");
    CHECK(parser.feed("") == constlr::push_status::wrong);
    CHECK(parser.finish().error().offset == 9005);
}

struct typedefs {
    using context = std::set<std::string, std::less<>>;
    static constexpr constlr::terminal<std::string_view> name{"name", "[a-z]+"};
    static constexpr constlr::terminal<> type_name{"type name"};
    static constexpr constlr::nonterminal<> statement{"statement"};
    static constexpr constlr::nonterminal<> program{"program"};

    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), program(), program(program, statement),
        statement("typedef", name, ";") >> [](context& types, std::string_view type) { types.emplace(type); },
        statement(type_name, name, ";"), statement("get", name, ";"), statement(name, "=", name, ";"),
        constlr::reclassify(name, type_name,
                            [](context& types, std::string_view text) { return types.contains(text); }),
        constlr::fallback(name, "get", "typedef"));
};

TEST_CASE_TEMPLATE("an action decides what the very next token is", Driver, constlr::code_per_state,
                   constlr::dense_tables) {
    using grammar = helpers::driven_by<typedefs, Driver>;
    typedefs::context types;
    CHECK(parse<grammar>("t x;", types).error().offset == 2);
    CHECK(parse<grammar>("typedef t;t x;", types).has_value());

    SUBCASE("and a keyword is a name where it does not fit") {
        CHECK(parse<grammar>("get get; x = typedef; typedef typedef;", types).has_value());
        CHECK(types.contains("typedef"));
        CHECK(parse<grammar>("get = x;", types).error().offset == 4);
    }
}

struct values {
    static constexpr constlr::terminal<signed char> small{"small", "-?[0-9]+"};
    static constexpr constlr::terminal<double> real{"real", R"([0-9]+\.[0-9]+(e[0-9]+)?)"};
    static constexpr constlr::terminal<std::string_view> string{"string", R"("[^"]*")"};
    static constexpr constlr::terminal<int> even{"even", "#[0-9]"};
    static constexpr constlr::nonterminal<double> value{"value"};

    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \r\n]+"), value(small), value(real), value(even),
        value(string) >> [](std::string_view text) { return static_cast<double>(text.size()); },
        even >> [](std::string_view text) -> constlr::fallible<int> {
            if (text[1] % 2 != 0) return constlr::failure{text, " is odd"};
            return text[1] - '0';
        });
};
static_assert(*parse<values>("2.5e1") == 25.0 && *parse<values>("-128") == -128.0);

TEST_CASE("a conversion that fails is a lexical error") {
    for (const char* const text : {" 128", " 1.0e999", " #3"}) {
        CHECK(parse<values>(text).error().kind == error_kind::lexical);
        CHECK(parse<values>(text).error().offset == 1);
    }
    CHECK(parse<values>("#3").error().message() == "#3 is odd");
    CHECK(*parse<values>("#4") == 4.0);
}

TEST_CASE("NUL and high bytes are ordinary") {
    CHECK(*parse<values>("\"p\0q\""sv) == 5.0);
    CHECK(*parse<values>("\"\x80\xFF\"") == 4.0);
    CHECK(parse<values>("1\xFF").error().offset == 1);
    CHECK(parse<values>("12\0"sv).error().kind == error_kind::lexical);
    CHECK(parse<values>(std::string_view{}).error().kind == error_kind::syntax);
}

TEST_CASE("a byte-order mark is skipped and counted, and other encodings are named") {
    CHECK(*parse<values>("\xEF\xBB\xBF"
                         "7") == 7.0);
    CHECK(parse<values>("\xEF\xBB\xBF?").error().offset == 3);
    const std::string_view wide{"\xFF\xFE\x37\0", 4};
    CHECK(constlr::describe(parse<values>(wide).error(), wide).find("UTF-16LE") != std::string::npos);
}

TEST_CASE("a 10 MB string is one token, and unclosed an error at its start") {
    std::string text;
    text.resize(10'000'000, 'x');
    text[0] = ' ';
    text[1] = '"';
    CHECK(parse<values>(text).error().offset == 1);
    text.back() = '"';
    CHECK(*parse<values>(text) == 9'999'999.0);
}

TEST_CASE("positions count lines of any ending, and code points") {
    const std::string_view text = "1\r\n\r\n\"é\" ?";
    std::size_t offset = 0;
    for (const constlr::text_token& token : constlr::tokenize<values>(text)) offset = token.offset;
    CHECK(offset == 10);
    CHECK(constlr::locate(text, offset).line == 3);
    CHECK(constlr::locate(text, offset).column == 5);
}

} // namespace
