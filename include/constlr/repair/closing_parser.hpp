// A simulated parser that feeds itself the terminals which close the open constructs.
#pragma once

#include <constlr/repair/completion.hpp>

#include <cstddef>
#include <vector>

namespace constlr::detail {

/// It takes its terminals from a `completion`, which knows only the items. A conflict that precedence has
/// resolved may make the parser reject one of them, and a new completion is then planned from the current
/// stack. If the parser rejects that too before the stack has shrunk, `find_detour` searches the table
/// itself.
template <class = void>
class closing_parser {
public:
    trial parser;

    constexpr closing_parser(const repair_tables& grammar, const cheapest_strings<>& strings,
                             shared_stacks<>& stacks, bool needs_no_values)
        : parser{stacks.start()}, grammar_{grammar}, strings_{strings}, stacks_{stacks},
          plan_{grammar, strings, stacks, parser},
          worst_penalty_{needs_no_values ? lacks_default_value : last_resort} {}

    /// Shifts the next terminal, and returns it; `end_of_input` if there is none.
    constexpr std::size_t feed_next() {
        for (int attempt = 0; attempt < 3; ++attempt) {
            const bool is_on_detour = !detour_.empty();
            const std::size_t terminal = is_on_detour ? detour_.back() : plan_.next();
            if (is_on_detour) detour_.pop_back();
            if (feeds(parser, terminal)) {
                if (is_on_detour && detour_.empty()) plan_anew();
                return terminal;
            }
            if (terminal == end_of_input ? stacks_.fits(parser, terminal) : !may_insert(terminal)) break;
            if (const std::size_t depth = stacks_.depth_of(parser); depth < lowest_refusal_) {
                lowest_refusal_ = depth;
                plan_anew();
            } else if (!find_detour()) {
                break;
            }
        }
        return end_of_input;
    }

    constexpr bool is_within_rule() { return !detour_.empty() || plan_.has_terminal_in_rule(); }

private:
    static constexpr std::size_t most_searched = 1000;

    [[nodiscard]] constexpr bool may_insert(std::size_t terminal) const {
        return grammar_.insertion_penalties[terminal] <= worst_penalty_;
    }

    constexpr bool feeds(trial& some, std::size_t terminal) {
        trial longer = some;
        if (!may_insert(terminal) || stacks_.feed(longer, terminal) != verdict_on_token::shifted)
            return false;
        some = longer;
        return true;
    }

    constexpr void plan_anew() { plan_ = {grammar_, strings_, stacks_, parser}; }

    /// Searches, breadth first, for the fewest terminals after which the input can end, or the stack is lower
    /// than it was at any rejection.
    CONSTLR_COLD constexpr bool find_detour() {
        struct way {
            trial parser;
            std::size_t terminal;
            std::size_t previous;
        };
        std::vector<way> ways{{parser, end_of_input, 0}};
        for (std::size_t from = 0; from < ways.size() && ways.size() < most_searched; ++from) {
            for (std::size_t terminal = 0; terminal < grammar_.tables.terminal_count; ++terminal) {
                trial longer = ways[from].parser;
                if (!feeds(longer, terminal)) continue;
                ways.push_back({longer, terminal, from});
                const std::size_t depth = stacks_.depth_of(longer);
                if (depth >= lowest_refusal_ && !stacks_.fits(longer, end_of_input)) continue;
                lowest_refusal_ = depth;
                for (std::size_t index = ways.size() - 1; index != 0; index = ways[index].previous)
                    detour_.push_back(ways[index].terminal);
                return true;
            }
        }
        return false;
    }

    const repair_tables& grammar_;
    const cheapest_strings<>& strings_;
    shared_stacks<>& stacks_;
    completion<> plan_;
    int worst_penalty_;
    /// The terminals of a detour, which are fed before those of `plan_`. The next one is at the back.
    std::vector<std::size_t> detour_;
    /// The least depth of the stack at which the parser has rejected a terminal of the plan.
    std::size_t lowest_refusal_ = ~std::size_t{0};
};

} // namespace constlr::detail
