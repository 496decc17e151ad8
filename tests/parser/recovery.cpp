// Recovery, as yacc defines it.
#include <constlr/parser/recovery.hpp>

#include "helpers/calculator.hpp"
#include "helpers/tracked.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace {

using constlr::parse;
using helpers::tracked;
using offsets = std::vector<std::size_t>;

struct assignments {
    static constexpr constlr::terminal<tracked> id{"ID", "[a-z]"};
    static constexpr constlr::terminal<unsigned char> number{"NUM", "[0-9]+"};
    static constexpr constlr::nonterminal<std::string> program{"P"};
    static constexpr constlr::nonterminal<std::string> statement{"St"};

    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), id >> [](std::string_view text) { return tracked{text[0]}; }, program(),
        program(program, statement) >> std::plus<>{},
        statement(id, "=", number, ";") >>
            [](tracked name, int /*value*/) { return std::string(1, static_cast<char>(name.number())); },
        statement(constlr::error, ";") >>
            [](constlr::span where) {
                return std::to_string(where.begin).append("-").append(std::to_string(where.end));
            });
};

TEST_CASE_TEMPLATE("recovery goes on after the next statement", Driver, constlr::code_per_state,
                   constlr::dense_tables) {
    offsets found;
    const auto run = [&](std::string_view text, std::size_t most = 100) {
        found.clear();
        return parse<helpers::driven_by<assignments, Driver>>(
            text, constlr::max_errors{most},
            constlr::on_error{[&](const constlr::parse_error& error) { found.push_back(error.offset); }});
    };

    const auto once = run("a = b c ; d = 1 ;");
    CHECK_FALSE(once.has_value());
    CHECK(once.error_count() == 1);
    CHECK(once.error().offset == 4);
    CHECK(helpers::words(once.error().expected()) == "NUM");
    CHECK(*once.recovered() == "0-9d");
    CHECK(helpers::words(run("=;").error().expected()) == "end of input ID");

    SUBCASE("an error within three tokens of the last is not reported") {
        CHECK(run("a;b;c=;").error_count() == 2);
        CHECK(found == offsets{1, 6});
    }
    SUBCASE("lexical errors and failed conversions recover too") {
        CHECK(*run("a=$$;b=1;c=999;d=1;").recovered() == "0-5b9-15d");
        CHECK(found == offsets{2, 11});
    }
    SUBCASE("the input can end during recovery") {
        CHECK(run("a = b c").recovered() == nullptr);
    }
    SUBCASE("the caller can stop at a count") {
        CHECK(run("a=;a=;a=;a=;", 2).recovered() == nullptr);
        CHECK(found == offsets{2, 5});
    }
    CHECK(tracked::alive == 0);
}

struct unfinished {
    static constexpr constlr::nonterminal<constlr::span> start{"start"};
    static constexpr constlr::nonterminal<constlr::span> head{"head"};
    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), start(head, ";"), head("let", "x", "y") >> [] { return constlr::span{}; },
        head("let", constlr::error) >> [](constlr::span where) { return where; });
};

TEST_CASE("a rule that ends in error does not span the blanks before the wrong token") {
    CHECK(*parse<unfinished>(" let   ;").recovered() == constlr::span{1, 4});
    CHECK(*parse<unfinished>(" let x   ;").recovered() == constlr::span{1, 6});
}

struct no_progress {
    static constexpr auto rules = constlr::rules(
        constlr::yacc("%expect 0\n%%\nP: %empty | P St; St: 'a' ';' | error;"), constlr::skip(" +"));
};

TEST_CASE("recovery ends even if a rule for it reads nothing") {
    CHECK(parse<no_progress>("; ; a").error_count() == 1);
    CHECK(parse<no_progress>("a").error_count() == 1);
    CHECK(parse<no_progress>("a").recovered() != nullptr);
    CHECK(parse<no_progress>(std::string(100'000, '$')).error_count() == 1);
}

struct commands {
    static constexpr constlr::terminal<> name{"name", "[a-z]"};
    static constexpr constlr::terminal<int> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<int> command{"command"};
    static constexpr constlr::nonterminal<> axis{"axis"};

    static constexpr auto rules = constlr::rules(constlr::skip(" +"), command("move", axis, number),
                                                 axis("-", axis), axis(name, ".", name), axis(name));
};

TEST_CASE_TEMPLATE("a conversion that fails after reductions leaves the expected set exact", Driver,
                   constlr::code_per_state, constlr::dense_tables, constlr::packed_tables) {
    using grammar = helpers::driven_by<commands, Driver>;
    const auto result = parse<grammar>("move -x 99999999999");
    REQUIRE_FALSE(result.has_value());
    CHECK(result.error().kind == constlr::error_kind::lexical);
    CHECK(result.error().offset == 8);
    CHECK(helpers::words(result.error().expected()) == "number .");
    static_assert(parse<grammar>("move -x 99999999999").error().offset == 8);
}

} // namespace
