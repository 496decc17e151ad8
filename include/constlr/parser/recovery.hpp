// Recovery by the grammar's `error` rules, as in yacc.
#pragma once

#include <constlr/machine/parser_view.hpp>
#include <constlr/parser/sinks/value_sink.hpp>

#include <cstddef>

namespace constlr::detail {

/// What recovery can do to a parse that has paused, whatever its grammar.
class recoverable_parse {
public:
    const plain_tables& tables;
    machine_registers& registers;
    sink_status& status;

    /// Records the error at which the machine has paused. Says whether the caller wants to hear of more.
    virtual constexpr bool report(pause why) = 0;

    [[nodiscard]] virtual constexpr std::size_t depth() const = 0;
    /// The state in which the entry at an index was pushed.
    [[nodiscard]] virtual constexpr std::size_t state_at(std::size_t index) const = 0;
    /// The span of the topmost entries, which is empty if the stack has no spans.
    [[nodiscard]] virtual constexpr span span_of_top(std::size_t count) const = 0;
    virtual constexpr void pop() = 0;
    /// Pushes `error` in a state. Returns false if the stack is full.
    virtual constexpr bool push_error(std::size_t state, span where) = 0;

    // These are the source's, for the current token.
    [[nodiscard]] virtual constexpr span where() const = 0;
    [[nodiscard]] virtual constexpr bool is_fatal() const = 0;
    virtual constexpr void drop_token() = 0;
    virtual constexpr bool reread(std::size_t abandoned, bool is_first) = 0;

protected:
    constexpr recoverable_parse(const plain_tables& its_tables, machine_registers& its_registers,
                                sink_status& its_status)
        : tables{its_tables}, registers{its_registers}, status{its_status} {}
    ~recoverable_parse() = default;
};

template <class = void>
class recovery {
public:
    constexpr explicit recovery(recoverable_parse& parse) : parse_{parse}, registers_{parse.registers} {}

    /// After a wrong token. An error within three tokens of the last is not reported, and one with no token
    /// between drops its token, so this ends. Returns false if the parse is over.
    CONSTLR_COLD constexpr bool from_token(pause why) {
        const bool is_first = registers_.shifted != 0;
        const bool is_reported =
            registers_.shifted >= 3 || (is_first && parse_.status.has_resumed) || parse_.is_fatal();
        if ((is_reported && !parse_.report(why)) || parse_.is_fatal()) return false;
        state_ = registers_.move;
        if (is_first) {
            // The token is still to be shifted, so neither it nor the skipped text before it is part of
            // `error`.
            where_ = parse_.span_of_top(0);
            if (why == pause::conversion_failed) registers_.lookahead = parse_.tables.terminal_count;
            return shift_error(parse_.depth() + 1, why == pause::rejected);
        }
        if (registers_.lookahead == end_of_input) return false;
        where_ = parse_.where();
        const bool is_reread = why == pause::rejected &&
                               parse_.reread(parse_.span_of_top(parse_.depth() > 0 ? 1 : 0).begin, false);
        if (!is_reread) parse_.drop_token();
        registers_.lookahead = no_token;
        return is_reread || shift_error(parse_.depth() + 1, false);
    }

    /// After a failure that is `recoverable`, as for `YYERROR`: the rule's symbols go first. If no token has
    /// been shifted since the last recovery, this one starts further down, or the same action could fail
    /// forever.
    CONSTLR_COLD constexpr bool from_action() {
        if (!parse_.report(pause::action_failed)) return false;
        where_ = parse_.span_of_top(0);
        const std::size_t length = parse_.tables.length_of(registers_.move);
        if (length == 0) state_ = parse_.state_at(parse_.depth());
        for (std::size_t popped = 0; popped < length; ++popped) pop();
        return shift_error(registers_.shifted == 0 ? registers_.error_depth : parse_.depth() + 1, true);
    }

private:
    /// Pops one entry, and widens the span of `error` over it.
    constexpr void pop() {
        if (const span popped = parse_.span_of_top(1); popped.begin != popped.end)
            where_.begin = popped.begin;
        state_ = parse_.state_at(parse_.depth() - 1);
        parse_.pop();
    }

    /// Pops to a state that shifts `error`, with fewer than `below` entries under it, and shifts that.
    constexpr bool shift_error(std::size_t below, bool may_reread) {
        const plain_tables& tables = parse_.tables;
        while (tables.action(state_, error_terminal) < tables.first_shift || parse_.depth() >= below) {
            if (parse_.depth() == 0) return false;
            pop();
        }
        registers_.shifted = 0;
        registers_.error_depth = parse_.depth();
        registers_.move = tables.action(state_, error_terminal);
        parse_.status.has_resumed = false;
        if (!parse_.push_error(state_, where_)) {
            parse_.report(pause::stack_full);
            return false;
        }
        if (may_reread && registers_.lookahead != no_token && parse_.reread(where_.begin, true))
            registers_.lookahead = no_token;
        return true;
    }

    recoverable_parse& parse_;
    machine_registers& registers_;
    /// The state that the pops have uncovered, and the span of `error`.
    std::size_t state_ = 0;
    span where_{};
};

/// A `parse_run` as a `recoverable_parse`.
template <class Run>
class recoverable_run final : public recoverable_parse {
public:
    constexpr explicit recoverable_run(Run& run)
        : recoverable_parse{view_of_tables<typename Run::machine_type::tables>, run.machine,
                            run.machine.sink},
          run_{run} {}

    constexpr bool report(pause why) override { return run_.report(why); }

    [[nodiscard]] constexpr std::size_t depth() const override { return run_.machine.entries.size(); }
    [[nodiscard]] constexpr std::size_t state_at(std::size_t index) const override {
        return run_.machine.entries.base[index].state;
    }

    [[nodiscard]] constexpr span span_of_top(std::size_t count) const override {
        return run_.machine.span_of(run_.machine.entries.top - count, run_.machine.entries.top);
    }

    constexpr void pop() override {
        auto& popped = *--run_.machine.entries.top;
        run_.machine.sink.discard(popped);
        popped.clear();
    }

    constexpr bool push_error(std::size_t state, span covered) override {
        auto& machine = run_.machine;
        machine.take_checkpoint(machine.entries.top, state);
        if (machine.entries.top == machine.entries.limit && !machine.grow()) return false;
        machine.start_entry(machine.entries.top, state);
        if constexpr (Run::machine_type::entry::has_span) machine.entries.top->where = covered;
        machine.sink.shift_error(*machine.entries.top, covered);
        machine.take_checkpoint(++machine.entries.top, machine.move);
        return true;
    }

    [[nodiscard]] constexpr span where() const override { return run_.source.where(run_.source.position); }
    [[nodiscard]] constexpr bool is_fatal() const override { return run_.source.is_fatal(); }
    constexpr void drop_token() override {
        run_.machine.sink.note_dropped(registers.lookahead, where());
        run_.source.consume(run_.source.position, registers.lookahead);
    }

    constexpr bool reread(std::size_t abandoned, bool is_first) override {
        return run_.source.reread(registers.lookahead, abandoned, is_first);
    }

private:
    Run& run_;
};

} // namespace constlr::detail
