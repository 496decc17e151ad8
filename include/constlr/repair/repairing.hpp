// What a parse with the option `repair` does at an error: it looks for a repair, makes its edits, and reports
// them.
#pragma once

#include <constlr/repair/choice.hpp>
#include <constlr/repair/edit_words.hpp>

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace constlr::detail {

/// The most repairs at one offset, which ensures that a parse ends. More than one is needed only at tokens of
/// length 0, and where an action makes the lexer read other tokens than the simulated parser saw.
inline constexpr int repairs_at_one_place = 8;

/// What a parse with repairs remembers while the machine runs.
struct repair_state {
    /// Whether the current token may cause reductions: it fits, or is left to the grammar's `error` rules.
    bool may_reduce = false;
    bool is_left_to_rules = false;
    /// Whether a repair inserted the current token; whether that token gets a default value; where it stands.
    bool is_inserted = false;
    bool lacks_value = false;
    std::size_t inserted_at = 0;

    /// The error that is being repaired, and the steps that remain. The next step is at the back.
    std::optional<parse_error> problem;
    std::vector<repair_step> steps;

    bool is_spelling = false;
    /// Whether the token just read `may_have_run_away`. Tokens that end by `trusted_until` are not checked
    /// again.
    bool has_doubt = false;
    std::size_t trusted_until = 0;

    repair_memory memory;
    /// Where the last repair began, and how many began there.
    std::size_t last_offset = 0;
    int repairs_there = 0;

    /// The end of the last token, and how many modes and indented blocks the lexer had open there.
    std::size_t token_end = 0;
    std::size_t lexer_depth = 0;
    /// How many bytes the lexer must read again because unclosed strings and comments were cut short.
    std::size_t bytes_reread = 0;
};

template <class = void>
class repairing {
public:
    constexpr repairing(repairable_parse& parse, repair_state& state, bool has_error_rules)
        : parse_{parse}, state_{state}, registers_{parse.registers}, has_error_rules_{has_error_rules} {}

    /// Deals with a pause of the machine. Returns false if the parse is over.
    CONSTLR_COLD constexpr bool resume(pause why) {
        if (std::exchange(state_.has_doubt, false)) return check_runaway();
        if (why == pause::drained) return state_.problem ? take_step() : take_end();
        if (!finish_repair()) return false;
        if (why == pause::conversion_failed &&
            (!parse_.makes_values ||
             parse_.insertion_penalties[registers_.lookahead] < lacks_default_value)) {
            state_.lacks_value = true;
            parse_error problem;
            parse_.explain(problem, why);
            parse_.note_error();
            return parse_.record(problem);
        }
        state_.may_reduce = false;
        const bool is_left_to_rules = std::exchange(state_.is_left_to_rules, false);
        if (why != pause::rejected || registers_.has_shifted_end) return parse_.handle_error(why);
        const bool may_recover = can_recover();
        if (may_recover && is_left_to_rules) return parse_.handle_error(why);
        return may_recover && registers_.shifted == 0 ? leave_to_rules() : mend(may_recover);
    }

private:
    /// Answers the lexer's questions from the machine's own stack.
    struct asked_machine final : asked_parser {
        const plain_tables& tables;
        stack_view& stack;

        constexpr explicit asked_machine(repairable_parse& parse)
            : asked_parser{false}, tables{parse.tables}, stack{parse.stack()} {}

        [[nodiscard]] constexpr bool fits_after(terminal_run run, std::size_t terminal) const override {
            return detail::can_continue_after<true>(tables, stack, run, terminal);
        }
    };

    /// Leaves the wrong token to the grammar's `error` rules, as in a parse without `repair`.
    constexpr bool leave_to_rules() { return state_.may_reduce = state_.is_left_to_rules = true; }

    /// Whether a state near the top of the stack can shift `error`. At the end of the input the answer is no,
    /// since recovery may fail there.
    constexpr bool can_recover() {
        if (!has_error_rules_ || registers_.lookahead == end_of_input) return false;
        const auto shifts_error = [&](std::size_t state) {
            return parse_.tables.action(state, error_terminal) >= parse_.tables.first_shift;
        };
        for (std::size_t depth = parse_.depth(); depth > 0 && parse_.depth() - depth < 256; --depth)
            if (shifts_error(parse_.state_at(depth - 1))) return true;
        return shifts_error(registers_.move);
    }

    /// For a grammar with `end_of_input` in a rule. Gives the end to the machine only if it would then
    /// accept, and otherwise starts a repair.
    constexpr bool take_end() {
        registers_.lookahead = end_of_input;
        if (registers_.has_shifted_end) return true;
        shared_stacks<> stacks{parse_.tables, parse_.stack()};
        if (stacks.fits(stacks.start(), end_of_input)) return true;
        // The error is worded as without `repair`, where the end is shifted if it can be.
        registers_.has_shifted_end = asked_machine{parse_}.fits(end_of_input);
        return mend(false);
    }

    /// Chooses a repair for the machine's lookahead, and starts it. That token has not yet caused any
    /// reduction.
    CONSTLR_COLD constexpr bool mend(bool may_recover) {
        const std::size_t wrong = registers_.lookahead;
        parse_.stack();
        parse_.explain(state_.problem.emplace(), pause::rejected);
        registers_.has_shifted_end = false;
        registers_.lookahead = no_token;
        if (parse_.has_fault(wrong)) {
            parse_.end_unclosed_with_line(wrong, false);
            shorten_error();
            state_.token_end = parse_.progress();
            parse_.where().begin != parse_.where().end ? erase(wrong) : parse_.note_error();
            return finish_repair() && !parse_.is_fatal();
        }
        parse_.unread();
        parse_.return_to_line_end();
        const std::size_t offset = parse_.progress();
        state_.repairs_there =
            std::exchange(state_.last_offset, offset) == offset ? state_.repairs_there + 1 : 1;
        if (state_.repairs_there <= repairs_at_one_place) {
            const chosen_repair chosen = repair_choice<>{parse_, state_.memory}.choose(may_recover);
            state_.steps.assign(chosen.steps.rbegin(), chosen.steps.rend());
            state_.is_spelling = chosen.is_spelling;
        }
        if (!state_.steps.empty()) return begin_steps();

        if (may_recover) {
            state_.problem.reset();
            registers_.shifted = 3;
            return leave_to_rules();
        }
        const bool goes_on = skip();
        return finish_repair() && goes_on;
    }

    /// Returns true to have the steps taken. If this is the last error that the caller allows, it only
    /// reports them.
    constexpr bool begin_steps() {
        if (!parse_.is_last_error()) return true;
        for (; !state_.steps.empty() && state_.problem->edits().size() < edit_limit; state_.steps.pop_back())
            note(state_.steps.back());
        return finish_repair();
    }

    /// Checks a token that may have run away. If it has, its first lines are deleted. If not, it is read
    /// again.
    CONSTLR_COLD constexpr bool check_runaway() {
        const std::size_t begin = parse_.where().begin;
        parse_.unread();
        const chosen_repair chosen = repair_choice<>{parse_, state_.memory}.cut_runaway();
        if (chosen.steps.empty()) return true;
        parse_error& problem = state_.problem.emplace();
        problem.kind = error_kind::lexical;
        problem.offset = begin;
        problem.length = parse_.text.find_first_of("\r\n", begin) - begin;
        error_access::cause(problem) = causes::never_closed;
        parse_.list_expected(error_access::expected(problem));
        state_.trusted_until = begin;
        state_.steps.assign(chosen.steps.rbegin(), chosen.steps.rend());
        return begin_steps();
    }

    /// Shortens the error to the text that is deleted for it.
    constexpr void shorten_error() {
        parse_error& problem = *state_.problem;
        if (const span token = parse_.where();
            token.begin == problem.offset && token.end - token.begin < problem.length)
            problem.length = token.end - token.begin;
    }

    /// Takes the repair's steps up to the next token that the machine is to shift. No action ran during the
    /// search, so a function of the lexer may now give another token than the search saw. The repair then
    /// ends there.
    CONSTLR_COLD constexpr bool take_step() {
        const asked_machine parser{parse_};
        while (!state_.steps.empty()) {
            const repair_step step = state_.steps.back();
            state_.steps.pop_back();
            if (step.kind != repair_step::shift && state_.problem->edits().size() == edit_limit &&
                !continue_in_new_error())
                return false;
            if (step.kind == repair_step::insert) {
                parse_.insert(step.terminal, step.where.begin);
                state_.is_inserted = state_.lacks_value = true;
                state_.inserted_at = state_.token_end = step.where.begin;
                registers_.lookahead = step.terminal;
            } else if (step.kind == repair_step::erase_text) {
                parse_.note_deleted(step.terminal, step.where);
                parse_.jump_to(step.where.end);
            } else {
                registers_.lookahead = read(parser);
                if (registers_.lookahead != step.terminal || parse_.where() != step.where ||
                    parse_.has_fault(step.terminal))
                    return finish_repair();
            }
            note(step);
            if (step.kind == repair_step::insert || step.kind == repair_step::shift) break;
            if (step.kind == repair_step::erase) erase(std::exchange(registers_.lookahead, no_token));
        }
        return !state_.steps.empty() || finish_repair();
    }

    constexpr std::size_t read(const asked_machine& parser) {
        const std::size_t terminal = parse_.read(parser);
        if (parse_.has_fault(terminal)) return terminal;
        parse_.end_unclosed_with_line(terminal, false);
        shorten_error();
        return terminal;
    }

    /// Reports an error that has no room for more edits. The rest go to another at the same place.
    constexpr bool continue_in_new_error() {
        const bool goes_on = parse_.record(*state_.problem);
        error_access::clear_edits(*state_.problem);
        return goes_on;
    }

    /// Reports the error, if there is one, with the edits that have been made. Returns false if the parse has
    /// reached `max_errors`.
    CONSTLR_COLD constexpr bool finish_repair() {
        state_.steps.clear();
        if (std::exchange(state_.is_spelling, false) && !state_.problem->edits().empty())
            suggest_keyword(*state_.problem, parse_);
        return !state_.problem || parse_.record(*std::exchange(state_.problem, std::nullopt));
    }

    /// The last resort: deletes tokens up to one that fits, one that is a lexical error, or the end. Returns
    /// false if the input is already at its end.
    constexpr bool skip() {
        const asked_machine parser{parse_};
        span passed{};
        for (bool is_first = true;; is_first = false) {
            const std::size_t terminal = read(parser);
            if (is_first && terminal == end_of_input) return false;
            if (parse_.has_fault(terminal) || terminal == end_of_input ||
                (!is_first && parser.fits(terminal))) {
                // The end is read again, for `take_end`.
                registers_.lookahead = terminal == end_of_input ? no_token : terminal;
                if (!is_first) note({repair_step::erase, parse_.tables.terminal_count, passed});
                return true;
            }
            passed = {is_first ? parse_.where().begin : passed.begin, parse_.where().end};
            erase(terminal);
        }
    }

    constexpr void erase(std::size_t terminal) {
        parse_.note_deleted(terminal, parse_.where());
        parse_.erase(terminal);
    }

    constexpr void note(const repair_step& step) {
        if (step.kind != repair_step::shift) note_edit(*state_.problem, step, parse_);
    }

    repairable_parse& parse_;
    repair_state& state_;
    machine_registers& registers_;
    bool has_error_rules_;
};

} // namespace constlr::detail
