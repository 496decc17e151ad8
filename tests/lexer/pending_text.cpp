// When the text that a push parser keeps is worth another try.
#include <constlr/lexer/pending_text.hpp>

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <initializer_list>
#include <string_view>

namespace {

using namespace constlr;

struct language {
    static constexpr terminal<> name{"name", "[a-z]+"};
    static constexpr terminal<> quoted{"string", R"("([^"\\]|\\.)*")"};
    static constexpr nonterminal<> all{"all"};
    static constexpr auto rules = constlr::rules(skip(" +"), all("int", name, ",", quoted));
};

TEST_CASE("a token is open while more text could extend it") {
    const auto open_after = [](std::initializer_list<std::string_view> chunks) {
        const detail::lexer_state<language, 0> lexer{1};
        detail::pending_text<language, 0> pending;
        bool open = true;
        for (const std::string_view chunk : chunks) open = !pending.append(chunk, lexer);
        return open;
    };
    CHECK(open_after({"\"ab", "", "c\\", "\""}));
    CHECK_FALSE(open_after({"\"ab", "c\""}));
    CHECK(open_after({"in", "t"}));
    CHECK_FALSE(open_after({"in", "t x"}));
    CHECK_FALSE(open_after({","}));
}

} // namespace
