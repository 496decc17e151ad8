// `yyparse`: the machine between `yylex` and a `bison_sink`, with its errors given to `yyerror`.
#pragma once

#include <constlr/parser/input/source_base.hpp>
#include <constlr/parser/input/token_traits.hpp>
#include <constlr/parser/parse_run.hpp>
#include <constlr/yyparse/bison_sink.hpp>

#include <cstddef>
#include <string>

namespace constlr::detail {

template <class G>
constexpr std::size_t terminal_of_code(int code) {
    return code <= 0 ? std::size_t{end_of_input} : token_traits<G, int&>::terminal(code);
}

/// Calls `yylex` only when the parser needs a token, since actions may change what it returns.
template <class G, class Sink>
struct yylex_source : source_base {
    using position_type = std::size_t;
    static constexpr bool partial = false;
    static constexpr bool lazy = true;

    Sink& sink;
    position_type position = 0;

    template <scanning How, class Machine>
    CONSTLR_INLINE std::size_t read(Machine& machine, position_type& /*at*/) {
        int& code = sink.parser.yycode();
        code = sink.parser.yyread();
        if (code < 0) code = 0;
        sink.is_scanner_error = code == sink.parser.yyerror_code;
        if (sink.is_scanner_error) [[unlikely]] {
            code = sink.parser.yyundefined_code;
            // Bison starts a new recovery even right after `error`, and does not drop the token first.
            if (machine.shifted == 0) machine.shifted = 1;
        }
        return terminal_of_code<G>(code);
    }

    CONSTLR_INLINE bool allows_reduction(const auto& /*machine*/, const void* /*top*/, std::size_t /*state*/,
                                         std::size_t /*cell*/, std::size_t /*terminal*/) const {
        return !sink.is_scanner_error;
    }

    CONSTLR_INLINE static constexpr void consume(position_type& /*at*/, std::size_t /*terminal*/) {}
    CONSTLR_INLINE static constexpr span where(position_type /*at*/) { return {}; }
};

/// Words errors as Bison does.
template <class G, class Parser, class Machine>
struct yyerror_reporter {
    Machine& machine;

    bool report(const auto& /*run*/, pause why) {
        auto& sink = machine.sink;
        if (why == pause::stack_full) {
            sink.verdict = 2;
            sink.parser.yyreport_full_stack();
        } else if (sink.verdict == yyrecover) {
            ++sink.parser.yyerrors();
        } else if (sink.verdict == yyproceed && !sink.is_scanner_error) {
            ++sink.parser.yyerrors();
            if constexpr (Parser::yyis_verbose) {
                sink.parser.yyreport(syntax_message().data());
            } else {
                sink.parser.yyreport();
            }
        }
        return true;
    }

    /// Bison lists the tokens that the state names, if they are at most four. That is not the exact set that
    /// `expected()` has, but a program's own tests compare these words.
    [[nodiscard]] std::string syntax_message() const {
        using tables = typename Machine::tables;
        const char* found = "invalid token";
        std::string expected;
        int count = 0;
        const std::size_t by_default = tables::action(machine.move, tables::terminal_count);
        for (const yytoken& token : Parser::yytokens) {
            if (token.code == machine.sink.parser.yycode()) found = token.name;
            const std::size_t cell = tables::action(machine.move, terminal_of_code<G>(token.code));
            if (cell != error_cell && cell != by_default)
                expected.append(count++ == 0 ? ", expecting " : " or ").append(token.name);
        }
        return std::string{"syntax error, unexpected "}.append(found).append(count <= 4 ? expected : "");
    }
};

/// The function of `on_step` under `YYDEBUG`.
template <class Parser>
struct yydebug_printer {
    void operator()(const parse_step& step) const {
        if (Parser::yytraces()) Parser::yytrace(constlr::describe(step).c_str());
    }
};

/// The symbols that Bison's stack can hold. It never shrinks below its first size, has an entry for the first
/// state, and counts as full once its last entry is used.
constexpr max_depth yydepth_limit(auto initial, auto most) {
    const auto first_size = static_cast<std::size_t>(initial);
    const auto last_size = static_cast<std::size_t>(most);
    const std::size_t size = first_size > last_size ? first_size : last_size;
    return {size < 2 ? 0 : size - 2};
}

/// Returns what `yyparse` does: 0, 1 after an error or `YYABORT`, and 2 if the stack is full.
template <class G, class Parser>
int run_yyparse(Parser& parser, max_depth limit = {}) {
    using algorithm = default_algorithm<G>;
    if constexpr (has_parser<G, algorithm, bison_signatures<Parser>>()) {
        using sink_type = bison_sink<G, Parser>;
        using machine_type =
            machine_for<G, algorithm, sink_type,
                        select<Parser::yyhas_trace, on_step<yydebug_printer<Parser>>, nothing>>;
        parser.yycode() = yyempty_code;
        if (const int answer = parser.yystart(); answer != yyproceed) return answer == yyrecover ? 1 : answer;

        machine_type machine{limit.entries, parser};
        yylex_source<G, sink_type> source{{}, machine.sink};
        yyerror_reporter<G, Parser, machine_type> errors{machine};
        outcome<void> result;
        parse_run<machine_type, decltype(source), decltype(errors)>{machine, source, errors, result}.run();

        const bool is_stopped = machine.sink.verdict != yyproceed && machine.sink.verdict != yyrecover;
        if constexpr (Parser::yyhas_destructors) {
            // After an error, Bison pops the stack in search of `error` even if no rule has it.
            const bool pops_first = !machine_type::tables::recovers && !is_stopped;
            if (!pops_first) machine.sink.destroy_lookahead();
            while (machine.entries.size() > 0) machine.sink.discard(*--machine.entries.top);
            if (pops_first) machine.sink.destroy_lookahead();
        }
        if (result.value) return 0;
        if (is_stopped) return machine.sink.verdict;
    }
    return 1;
}

} // namespace constlr::detail
