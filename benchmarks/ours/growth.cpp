// Inputs that tempt a parser into quadratic time. Each row's fitted complexity should be N.
#include <constlr/constlr.hpp>

#include <benchmark/benchmark.h>

#include <cstddef>
#include <string>
#include <string_view>

namespace {

std::string repeated(std::string_view piece, benchmark::State& state) {
    std::string text;
    for (auto count = state.range(); count > 0; --count) text += piece;
    state.SetComplexityN(state.range());
    return text;
}

struct keyword_names {
    static constexpr constlr::terminal<> name{"name", "[a-z]+"};
    static constexpr constlr::nonterminal<> block{"block"};
    static constexpr constlr::nonterminal<> list{"list"};
    static constexpr auto rules =
        constlr::rules(constlr::skip(" +"), constlr::fallback(name, "end"), block("begin", list, ";", "end"),
                       list(name), list(name, list));
};

void fallback_on_a_deep_stack(benchmark::State& state) {
    const std::string text = "begin " + repeated("end ", state) + "; end";
    while (state.KeepRunning())
        if (!constlr::parse<keyword_names>(text)) state.SkipWithError("refused");
}

struct right_list {
    static constexpr constlr::nonterminal<> list{"list"};
    static constexpr constlr::nonterminal<> item{"item"};
    static constexpr auto rules =
        constlr::rules(list(), list(item, list), item("x"), item(constlr::error, ";"));
};

void errors_on_a_deep_stack(benchmark::State& state) {
    const std::string text = repeated("xxx;", state);
    while (state.KeepRunning()) {
        std::ptrdiff_t errors = 0;
        const constlr::on_error count{
            [&](const constlr::parse_error& error) { errors += error.expected().empty() ? 0 : 1; }};
        static_cast<void>(constlr::parse<right_list>(text, count));
        if (errors != state.range()) state.SkipWithError("an error was missed");
    }
}

struct one_line {
    static constexpr constlr::terminal<> line{"line", "[^\n]+"};
    static constexpr constlr::nonterminal<> file{"file"};
    static constexpr auto rules = constlr::rules(file(line));
};

void token_that_begins_like_a_byte_order_mark(benchmark::State& state) {
    const std::string text = "\xEF\xBB\xBB" + repeated("x", state);
    while (state.KeepRunning()) {
        constlr::push_parser<one_line> parser;
        for (const char& byte : text) parser.feed(std::string_view{&byte, 1});
        if (!parser.finish()) state.SkipWithError("refused");
    }
}

} // namespace

BENCHMARK(fallback_on_a_deep_stack)->RangeMultiplier(2)->Range(1 << 11, 1 << 15)->Complexity();
BENCHMARK(errors_on_a_deep_stack)->RangeMultiplier(2)->Range(1 << 11, 1 << 15)->Complexity();
BENCHMARK(token_that_begins_like_a_byte_order_mark)->RangeMultiplier(2)->Range(1 << 9, 1 << 13)->Complexity();
BENCHMARK_MAIN();
