// What a parse with the option `repair` does at an error: it looks for a repair, makes its edits, and reports
// them.
#pragma once

#include <constlr/parser/terminal_words.hpp>
#include <constlr/repair/search.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace constlr::detail {

/// The steps that one search may take. All of them share a reserve, which grows as the input is passed.
inline constexpr std::size_t steps_for_one_repair = 8'000'000;
inline constexpr std::size_t steps_in_reserve = 4 * steps_for_one_repair;
inline constexpr std::size_t steps_for_each_byte = 16;
/// The repairs at one offset. There are several only where actions make the lexer read other tokens than the
/// search has seen.
inline constexpr int repairs_at_one_place = 4;

/// What a parse with repairs remembers while the machine runs.
struct repair_state {
    /// Whether the current token may cause reductions: it fits, or is left to the grammar's `error` rules.
    bool may_reduce = false;
    bool is_left_to_rules = false;
    /// Whether the current token is inserted, and where; whether it gets a default value.
    bool is_inserted = false;
    bool lacks_value = false;
    std::size_t inserted_at = 0;

    /// The error whose repair is being made, and the steps that are left of that, from the last to the next.
    std::optional<parse_error> problem;
    std::vector<repair_step> steps;

    /// The work of all searches; where the last one began, and how many began there.
    std::size_t spent = 0;
    std::size_t last_offset = 0;
    int repairs_there = 0;
};

template <class = void>
class repairing {
public:
    constexpr repairing(repairable_parse& parse, repair_state& state, bool has_error_rules)
        : parse_{parse}, state_{state}, registers_{parse.registers}, has_error_rules_{has_error_rules} {}

    /// Deals with a pause of the machine. Returns false if the parse is over.
    CONSTLR_COLD constexpr bool resume(pause why) {
        if (why == pause::drained) return take_step();
        if (!finish_repair()) return false;
        if (why == pause::conversion_failed &&
            parse_.insertion_penalties[registers_.lookahead] != never_inserted) {
            state_.lacks_value = true;
            parse_error problem;
            parse_.explain(problem, why);
            return parse_.record(problem);
        }
        state_.may_reduce = false;
        if (std::exchange(state_.is_left_to_rules, false) || why != pause::rejected ||
            registers_.has_shifted_end)
            return parse_.handle_error(why);
        return has_error_rules_ && registers_.shifted == 0 ? leave_to_rules() : mend();
    }

private:
    /// Shows the lexer the real parser.
    struct asked_machine final : asked_parser {
        const plain_tables& tables;
        stack_view& stack;

        constexpr explicit asked_machine(repairable_parse& parse)
            : asked_parser{false}, tables{parse.tables}, stack{parse.stack()} {}

        [[nodiscard]] constexpr bool fits_after(std::size_t first, std::size_t count,
                                                std::size_t terminal) const override {
            return detail::can_continue_after<true>(tables, stack, first, count, terminal);
        }
    };

    /// Lets the wrong token have the effects that it has without `repair`.
    constexpr bool leave_to_rules() { return state_.may_reduce = state_.is_left_to_rules = true; }

    /// The machine has paused before the wrong token could cause any reduction.
    constexpr bool mend() {
        const std::size_t wrong = registers_.lookahead;
        parse_.stack();
        parse_.explain(state_.problem.emplace(), pause::rejected);
        registers_.lookahead = no_token;
        if (parse_.has_fault(wrong)) {
            if (parse_.where().begin != parse_.where().end) erase(wrong);
            return finish_repair() && !parse_.is_fatal();
        }
        parse_.unread();
        if (const std::vector<repair_step> found = search(); !found.empty()) {
            state_.steps.assign(found.rbegin(), found.rend());
            if (!parse_.is_last_error()) return true;
            for (const repair_step& step : found) note(step);
            return finish_repair();
        }
        if (has_error_rules_) {
            state_.problem.reset();
            registers_.shifted = 3;
            return leave_to_rules();
        }
        const bool goes_on = skip();
        return finish_repair() && goes_on;
    }

    constexpr std::vector<repair_step> search() {
        const std::size_t offset = parse_.progress();
        state_.repairs_there =
            std::exchange(state_.last_offset, offset) == offset ? state_.repairs_there + 1 : 1;
        const std::size_t allowance = steps_in_reserve + steps_for_each_byte * offset;
        const std::size_t budget = allowance > state_.spent ? allowance - state_.spent : 0;
        // With less, it would not get far enough to pay for starting.
        if (budget < 2000 + 16 * parse_.size_of_copy() || state_.repairs_there > repairs_at_one_place)
            return {};
        repair_search<> searching{parse_, budget < steps_for_one_repair ? budget : steps_for_one_repair};
        std::vector<repair_step> found = searching.run();
        state_.spent += 2000 + searching.steps();
        return found;
    }

    /// Gives the machine its next token, after any deletions. No action runs during the search, so a function
    /// of the lexer may now read another token than the search saw. The repair then ends there.
    constexpr bool take_step() {
        const asked_machine parser{parse_};
        while (!state_.steps.empty()) {
            const repair_step step = state_.steps.back();
            state_.steps.pop_back();
            if (step.kind == repair_step::insert) {
                parse_.insert(step.terminal, step.where.begin);
                state_.is_inserted = state_.lacks_value = true;
                state_.inserted_at = step.where.begin;
                registers_.lookahead = step.terminal;
            } else {
                registers_.lookahead = parse_.read(parser);
                if (registers_.lookahead != step.terminal || parse_.where() != step.where ||
                    parse_.has_fault(step.terminal))
                    return finish_repair();
            }
            note(step);
            if (step.kind != repair_step::erase) break;
            erase(std::exchange(registers_.lookahead, no_token));
        }
        return !state_.steps.empty() || finish_repair();
    }

    /// Reports the error, if any, with the edits that have been made. Says whether the caller wants to hear
    /// of more.
    constexpr bool finish_repair() {
        state_.steps.clear();
        return !state_.problem || parse_.record(*std::exchange(state_.problem, std::nullopt));
    }

    /// Deletes tokens up to one that fits, or that has an error of its own. Returns false if the input ends
    /// first.
    constexpr bool skip() {
        const asked_machine parser{parse_};
        span passed{};
        for (bool is_first = true;; is_first = false) {
            const std::size_t terminal = parse_.read(parser);
            if (parse_.has_fault(terminal) || (!is_first && parser.fits(terminal))) {
                registers_.lookahead = terminal;
                if (!is_first) note({repair_step::erase, parse_.tables.terminal_count, passed});
                return true;
            }
            if (terminal == end_of_input) return false;
            passed = {is_first ? parse_.where().begin : passed.begin, parse_.where().end};
            erase(terminal);
        }
    }

    constexpr void erase(std::size_t terminal) {
        parse_.note_deleted(terminal);
        parse_.erase(terminal);
    }

    /// Adds an edit to the error, as data and in words.
    constexpr void note(const repair_step& step) {
        if (step.kind == repair_step::shift) return;
        parse_error& problem = *state_.problem;
        const bool is_named = step.terminal < parse_.tables.terminal_count;
        const edit_kind kind = step.kind == repair_step::insert ? edit_kind::insertion : edit_kind::deletion;
        const bool repeats = !problem.edits().empty() && problem.edits().end()[-1].kind == kind;
        fixed_text<120> words;
        if (!problem.edits().empty()) words << problem.message() << (repeats ? " " : ", ");
        if (!repeats) words << (kind == edit_kind::insertion ? "inserted " : "deleted ");
        if (!is_named) {
            words << "text that does not fit";
        } else if (parse_.names.literals[step.terminal] || problem.expected().empty()) {
            phrase{parse_.names[step.terminal], true}.append_to(words);
        } else {
            phrase_of(problem.expected(), step.terminal).append_to(words);
        }
        error_access::reason(problem) = failure{words.view()};
        error_access::add(problem, {kind, is_named ? parse_.names[step.terminal] : "", step.where});
    }

    repairable_parse& parse_;
    repair_state& state_;
    machine_registers& registers_;
    bool has_error_rules_;
};

} // namespace constlr::detail
