#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <concepts>
#include <string>
#include <utility>

namespace {

struct quoting {
    static constexpr constlr::mode inside{"inside"};
    static constexpr constlr::terminal<> word{"word", "[a-z]+"};
    static constexpr constlr::terminal<> quoted{"quoted", "[a-z]"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(
        constlr::push("<", inside), inside(quoted, constlr::pop(">")), start("<", quoted, quoted, ">", word));
};

// A range adaptor takes a temporary only if it is movable.
static_assert(std::movable<decltype(constlr::tokenize<quoting>(""))>);

TEST_CASE("a range of tokens keeps its place and its mode when it is moved") {
    auto first = constlr::tokenize<quoting>("<ab>cd");
    ++first.begin();
    auto second = std::move(first);
    auto third = constlr::tokenize<quoting>("");
    third = std::move(second);

    std::string names;
    for (const constlr::text_token& token : third) names.append(token.name).append(" ");
    CHECK(names == "quoted quoted > word ");
}

} // namespace
