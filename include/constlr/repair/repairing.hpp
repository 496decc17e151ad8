// A parse with the option `repair`.
#pragma once

#include <constlr/parser/describe.hpp>
#include <constlr/parser/input/input_filter.hpp>
#include <constlr/parser/parse.hpp>
#include <constlr/repair/rewinding.hpp>
#include <constlr/repair/search.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace constlr {

/// An option of `parse` and `parse_tree`: at a syntax error, make the cheapest insertions and deletions that
/// let the parser go on, and report them.
struct repair {};

namespace detail {

/// The steps that one search may take. All of them share a reserve, which grows as the input is passed.
inline constexpr std::size_t steps_for_one_repair = 8'000'000;
inline constexpr std::size_t steps_in_reserve = 4 * steps_for_one_repair;
inline constexpr std::size_t steps_for_each_byte = 16;

/// Up to the first error the parser runs as it does without the option. From there on this is its input,
/// which makes the edits, and holds back a token that does not fit before that can cause any reduction.
template <class Machine, class Source>
class repairing : public input_filter<Source> {
    using grammar_class = typename Machine::grammar_class;
    using outcome_type = typename Machine::outcome_type;

public:
    using position_type = typename Source::position_type;
    static constexpr bool partial = true;
    /// It gets the driver that is least code.
    static constexpr bool is_rare = true;

    static constexpr void run(Machine& machine, Source& source, outcome_type& result) {
        const input_editor<Source> editor{source};
        const pause why = detail::advance(machine, source, result);
        if (why != pause::accepted) repairing{machine, source, editor, result}.go_on(why);
    }

    template <scanning How>
    constexpr std::size_t read(Machine& machine, position_type& at) {
        Source& input = this->source;
        input.position = at;
        std::size_t terminal = Machine::unread;
        while (terminal == Machine::unread) terminal = next(machine);
        at = input.position;
        const bool is_recovering =
            Machine::tables::recovers && (machine.shifted == 0 || std::exchange(leaves_to_rules_, false));
        if (is_recovering || (terminal < Machine::invalid && machine.fits(terminal))) return terminal;
        wrong_ = terminal;
        return Machine::missing;
    }

    [[nodiscard]] constexpr span where(position_type at) const {
        return is_inserted_ ? inserted_at_ : this->source.where(at);
    }

    constexpr bool take_value(Machine& machine, position_type at, std::size_t terminal,
                              typename Machine::entry& entry) {
        if (!is_inserted_ && !lacks_value_) return this->source.take_value(machine, at, terminal, entry);
        if constexpr (1 < converter_count<grammar_class>) {
            if (const std::size_t number = converter_of<grammar_class>.at[terminal]; number != 0)
                detail::dispatch<default_values, 1, converter_count<grammar_class>>(number, entry);
        }
        return true;
    }

    constexpr void consume(position_type& at) {
        if constexpr (Machine::builds_tree) {
            if (is_inserted_) machine_->options.tree.builder->mark_inserted();
        }
        if (!is_inserted_) this->source.consume(at);
        is_inserted_ = lacks_value_ = false;
    }

private:
    constexpr repairing(Machine& machine, Source& input, input_editor<Source> editor, outcome_type& result)
        : input_filter<Source>{input}, machine_{&machine}, editor_{editor}, result_{&result} {}

    struct default_values {
        template <std::size_t Converter>
        static constexpr bool at([[maybe_unused]] typename Machine::entry& entry) {
            using kind = converter<grammar_class, Converter>;
            if constexpr (std::is_default_constructible_v<typename kind::value>)
                entry.template emplace<kind::binding.type>(typename kind::value{});
            return true;
        }
    };

    CONSTLR_COLD constexpr void go_on(pause why) {
        Machine& machine = *machine_;
        if (why == pause::rejected && !has_ended()) {
            if constexpr (Machine::builds_tree) {
                // No action has run, so the simplest way back is from the start.
                machine.reset();
                machine.options.tree.builder->drop_from(0);
                editor_.restart();
                this->position = this->source.position;
                why = detail::advance(machine, *this, *result_);
            } else {
                wrong_ = machine.lookahead;
                why = pause::drained;
                has_reduced_ = true;
            }
        }
        while (why != pause::accepted && handle(why)) why = detail::advance(machine, *this, *result_);
    }

    [[nodiscard]] constexpr bool has_ended() const {
        if constexpr (Machine::shifts_end) return machine_->has_shifted_end;
        return false;
    }

    /// Returns false if the parse is over.
    constexpr bool handle(pause why) {
        if (why == pause::drained) return mend();
        if (why == pause::conversion_failed &&
            insertion_penalties<grammar_class, true>.at[machine_->lookahead] != never_inserted) {
            lacks_value_ = true;
            return detail::report(why, *machine_, *this, *result_);
        }
        return detail::handle_error(why, *machine_, *this, *result_);
    }

    /// The next token, after the steps of the current repair; `unread` if one was deleted.
    constexpr std::size_t next(Machine& machine) {
        const repair_step step =
            next_step_ < steps_.size() ? steps_[next_step_++] : repair_step{repair_step::shift, 0, {}};
        is_inserted_ = step.kind == repair_step::insert && machine.fits(step.terminal);
        if (is_inserted_) {
            editor_.insert(step.terminal);
            inserted_at_ = step.where;
            return step.terminal;
        }
        const std::size_t terminal =
            this->source.template read<scanning::by_tables>(machine, this->source.position);
        if (step.kind != repair_step::erase || terminal == end_of_input) return terminal;
        erase(terminal);
        return Machine::unread;
    }

    constexpr void erase(std::size_t terminal) {
        if constexpr (Machine::builds_tree)
            machine_->options.tree.builder->note_deleted(terminal, this->source.where(this->source.position));
        editor_.erase(terminal);
    }

    /// Deals with the token that was held back.
    constexpr bool mend() {
        Machine& machine = *machine_;
        Source& input = this->source;
        input.position = this->position;
        machine.lookahead = wrong_;
        parse_error problem;
        if (result_->error_count == 0 || decltype(machine.options)::handles_errors)
            detail::explain(problem, pause::rejected, machine, input);
        if constexpr (!Machine::builds_tree) {
            if (std::exchange(has_reduced_, false)) detail::take_back_reductions(machine);
        }
        machine.lookahead = Machine::unread;
        steps_.clear();
        next_step_ = 0;

        bool goes_on = !input.is_fatal();
        if (editor_.has_fault(wrong_)) {
            if (const span text = input.where(input.position); text.begin != text.end) erase(wrong_);
        } else if (editor_.unread(wrong_); search()) {
            for (const repair_step& step : steps_)
                if (step.kind != repair_step::shift) note(problem, step);
        } else if (Machine::tables::recovers) {
            this->position = input.position;
            machine.shifted = 3;
            return leaves_to_rules_ = true;
        } else {
            goes_on = skip(problem);
        }
        this->position = input.position;
        detail::record_error(machine, *result_, [&](parse_error& recorded) { recorded = problem; });
        return goes_on && result_->error_count < machine.options.most_errors;
    }

    constexpr bool search() {
        const std::size_t allowance = steps_in_reserve + steps_for_each_byte * editor_.progress();
        const std::size_t budget = allowance > spent_ ? allowance - spent_ : 0;
        // With less, it would not get far enough to pay for starting.
        if (budget < 2000 + 16 * editor_.size_of_place()) return false;
        repair_search<Machine, Source> searching{
            *machine_, this->source, editor_, budget < steps_for_one_repair ? budget : steps_for_one_repair};
        steps_ = searching.run();
        spent_ += 2000 + searching.steps();
        return !steps_.empty();
    }

    /// Deletes tokens up to one that fits. Returns false if the input ends first.
    constexpr bool skip(parse_error& problem) {
        Machine& machine = *machine_;
        Source& input = this->source;
        span passed{};
        for (std::size_t count = 0;; ++count) {
            machine.take_checkpoint(machine.entries.top, machine.move);
            const std::size_t terminal = input.template read<scanning::by_tables>(machine, input.position);
            if (terminal < Machine::invalid && machine.can_continue(terminal) &&
                (count > 0 || terminal == end_of_input)) {
                editor_.unread(terminal);
                note(problem, {repair_step::erase, Machine::invalid, passed});
                return true;
            }
            if (terminal == end_of_input || input.is_fatal()) return false;
            passed = {count == 0 ? input.where(input.position).begin : passed.begin,
                      input.where(input.position).end};
            erase(terminal);
        }
    }

    /// Adds an edit to an error, as data and in words.
    static constexpr void note(parse_error& problem, const repair_step& step) {
        const bool is_named = step.terminal < Machine::invalid;
        const bool inserts = step.kind == repair_step::insert;
        const bool repeats =
            !problem.edits().empty() &&
            problem.edits().end()[-1].kind == (inserts ? edit_kind::insertion : edit_kind::deletion);
        fixed_text<120> words;
        if (!problem.edits().empty()) words << problem.message() << (repeats ? " " : ", ");
        if (!repeats) words << (inserts ? "inserted " : "deleted ");
        text_writer<decltype(words)> writer{words};
        constexpr const name_list& names = terminal_names<grammar_class>::list;
        if (!is_named) {
            words << "text that does not fit";
        } else if (names.literals[step.terminal] || problem.expected().empty()) {
            phrase{names[step.terminal], true}.append_to(writer);
        } else {
            phrase_of(problem.expected(), step.terminal).append_to(writer);
        }
        error_access::reason(problem) = failure{words.view()};
        error_access::add(problem, {inserts ? edit_kind::insertion : edit_kind::deletion,
                                    is_named ? names[step.terminal] : "", step.where});
    }

    Machine* machine_;
    input_editor<Source> editor_;
    outcome_type* result_;
    std::vector<repair_step> steps_;
    std::size_t next_step_ = 0;
    std::size_t spent_ = 0;

    /// The token that was held back, and whether the parser has already made reductions on it.
    std::size_t wrong_ = 0;
    bool has_reduced_ = false;
    /// Whether the next token goes to the parser even if it is wrong, for the grammar's `error` rules.
    bool leaves_to_rules_ = false;

    // The current token.
    bool is_inserted_ = false;
    bool lacks_value_ = false;
    span inserted_at_{};
};

/// A search looks ahead and comes back, so a range that can be read only once is first read whole.
template <class Machine, class G, class Reference, class Iterator, class Sentinel>
class repairing<Machine, range_input<G, Reference, Iterator, Sentinel>> {
public:
    static constexpr void run(Machine& machine, range_input<G, Reference, Iterator, Sentinel>& source,
                              typename Machine::outcome_type& result) {
        using token_type = std::remove_cvref_t<Reference>;
        std::vector<token_type> tokens;
        source.read_all(tokens);
        array_input<G, token_type&&, false> stored{tokens.data(), tokens.size(), 0, true};
        repairing<Machine, decltype(stored)>::run(machine, stored, result);
    }
};

} // namespace detail
} // namespace constlr
