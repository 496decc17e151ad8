// Stacks for many simulated parsers at once. They share their lower entries with each other and with the real
// parser's stack, so a simulated parser is two numbers, and is cheap to copy and compare.
#pragma once

#include <constlr/machine/parser_view.hpp>
#include <constlr/staging/heap_storage.hpp>
#include <constlr/staging/sequence_pool.hpp>

#include <cstddef>

namespace constlr::detail {

/// A simulated parser. Two with the same stack and move compare equal.
struct trial {
    /// If positive, the number of a stack in `shared_stacks`. Otherwise `-n`, for the lowest `n` entries of
    /// the real stack.
    int stack;
    /// A state or a reduction.
    std::size_t move;

    friend constexpr bool operator==(trial, trial) = default;
};

template <class = void>
class shared_stacks {
public:
    /// A measure of the work done. Unit rules do not count, since some tables skip them and others do not.
    /// Thus all ways of parsing use up their budgets at about the same point.
    std::size_t steps = 0;

    constexpr shared_stacks(const plain_tables& tables, const stack_view& real)
        : tables_{tables}, real_{real} {
        pushed_.intern();
    }

    /// The real parser.
    [[nodiscard]] constexpr trial start() const { return {-static_cast<int>(real_.depth), real_.move}; }

    /// Makes the reductions for a terminal, and shifts it. After a rejection, `parser` must not be used
    /// again.
    constexpr verdict_on_token feed(trial& parser, std::size_t terminal) {
        simulator<plain_tables, cursor> run{tables_, {this, parser.stack}, parser.move};
        const verdict_on_token verdict = run.feed(terminal);
        run.settle();
        parser = {run.stack.number, run.move};
        steps += verdict == verdict_on_token::rejected ? 3 : 12;
        return verdict;
    }

    constexpr bool fits(trial parser, std::size_t terminal) {
        return feed(parser, terminal) != verdict_on_token::rejected;
    }

    [[nodiscard]] constexpr std::size_t depth_of(trial parser) {
        std::size_t pushed = 0;
        for (; parser.stack > 0; ++pushed, ++steps) parser.stack = pushed_.values[2 * parser.stack - 2];
        return pushed + static_cast<std::size_t>(-parser.stack);
    }

    /// One of the stacks, for a `simulator`.
    struct cursor {
        shared_stacks* all;
        int number;

        [[nodiscard]] constexpr std::size_t top() const {
            return number <= 0 ? all->real_.state_at(static_cast<std::size_t>(-number - 1))
                               : static_cast<std::size_t>(all->pushed_.values[2 * number - 1]);
        }

        constexpr void pop(std::size_t count) {
            all->steps += count;
            for (; count > 0; --count)
                number = number <= 0 ? number + 1 : all->pushed_.values[2 * number - 2];
        }

        constexpr void push(std::size_t state) {
            const auto size = static_cast<std::size_t>(-number);
            if (number <= 0 && size < all->real_.depth && all->real_.state_at(size) == state)
                return void(--number);
            auto& pairs = all->pushed_;
            pairs.values[pairs.size++] = number;
            pairs.values[pairs.size++] = static_cast<int>(state);
            number = pairs.intern();
        }
    };

private:
    const plain_tables& tables_;
    const stack_view& real_;
    /// Each stack with a positive number, as a pair: the stack below its top, and the state on top.
    sequence_pool<heap_storage, int> pushed_;
};

} // namespace constlr::detail
