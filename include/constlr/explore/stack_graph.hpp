// The graph-structured stack of Tomita, "Efficient Parsing for Natural Language" (1986). It runs all the
// stacks of a GLR parser at once, and holds states but no values.
//
// The graph grows on top of the machine's own stack, which is called the real stack. A node is a state, and
// each shifted token starts a new level of nodes. A link leads from a node down to the node under it on some
// stack. It stands for the symbol between the two, and records one derivation of that symbol.
//
// An empty rule makes a link within one level. A link that is added later can then give a new path to a node
// whose reductions are already done (Nozohoor-Farshi, 1991). To reduce each path exactly once, the links are
// processed in the order in which they were made, and a path is reduced when its newest link is processed.
#pragma once

#include <constlr/compile/terminal_run.hpp>
#include <constlr/explore/exact_tables.hpp>
#include <constlr/support/hosted.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The action to take at a conflict on `terminal`: 0 for yacc's choice, or else `rival_reduction::choice`.
struct conflict_choice {
    std::uint16_t terminal;
    std::uint16_t choice;
};

/// Two derivations of one nonterminal over the same tokens.
struct ambiguous_link {
    /// The rules of the two derivations. Both are 0 if there is no ambiguity.
    std::size_t rule = 0;
    std::size_t rival = 0;
    /// The ambiguous text runs from `first` to just before the token with the number `end`. `first` is the
    /// number of a token too, or with this flag an index into the real stack.
    bool starts_in_real_stack = false;
    std::size_t first = 0;
    std::size_t end = 0;
};

/// `Tables` is an `exact_tables`. Several members take a function `real`, which gives the state in which the
/// entry of the real stack with a given index was pushed.
template <class Tables>
class stack_graph {
    using index = std::uint32_t;
    /// Where a link ends. From 0 up, this is the index of a node. A negative `-1 - n` stands for the lowest
    /// `n` entries of the real stack.
    using place = std::int32_t;

public:
    /// A measure of the work done and the memory used. The graph stops working once this is past
    /// `step_limit`.
    std::size_t steps = 0;
    std::size_t step_limit = 0;

    /// Clears the graph, and starts with one stack: the real one, which has `depth` entries and is in
    /// `state`.
    constexpr void begin(std::size_t state, std::size_t depth) {
        if (node_with_.empty()) {
            node_with_.assign(Tables::state_count, 0);
            path_.assign(right_side_limit, 0);
        }
        nodes_.clear();
        links_.assign(1, {});
        children_.clear();
        level_ = {};
        add_link(node_for(state), -1 - static_cast<place>(depth), {});
        close_level();
    }

    /// Makes every reduction that a terminal causes. Says whether any stack then shifts it or accepts.
    template <class Real>
    constexpr bool reduce(std::size_t terminal, const Real& real) {
        shifts_.clear();
        accepting_ = {};
        terminal_ = static_cast<std::uint16_t>(terminal);
        for (newest_ = level_.first_link; newest_ < links_.size() && steps <= step_limit; ++newest_) {
            const index from = links_[newest_].from;
            if (!nodes_[from].is_under_empty_link) [[likely]] {
                act(from, links_[newest_].next == 0, real);
                continue;
            }
            for (index top = level_.first_node; top < nodes_.size(); ++top)
                act(top, top == from && links_[newest_].next == 0, real);
        }
        return steps <= step_limit && (accepts() || !shifts_.empty());
    }

    [[nodiscard]] constexpr bool accepts() const { return accepting_.state != 0; }

    /// After `reduce`: shifts the token onto each stack that can take it. The other stacks are dropped.
    constexpr void shift() {
        level_ = {level_.number + 1, size_of(nodes_), size_of(links_), 0, 0, 0};
        for (const pending_shift& next : shifts_)
            add_link(node_for(next.state), static_cast<place>(next.from),
                     {.terminal = terminal_, .choice = next.choice});
        close_level();
    }

    /// Undoes the reductions since the last shift.
    constexpr void undo_reductions() {
        for (index top = level_.first_node; top < level_.end_node; ++top)
            while (nodes_[top].first_link >= level_.end_link)
                nodes_[top].first_link = links_[nodes_[top].first_link].next;
        shrink(nodes_, level_.end_node);
        shrink(links_, level_.end_link);
        shrink(children_, level_.end_child);
    }

    /// Whether `terminal` can come after the terminals of `run`. The graph is left as it was.
    template <class Real>
    constexpr bool fits_after(terminal_run run, std::size_t terminal, const Real& real) {
        const level start = level_;
        std::size_t taken = 0;
        for (; taken < run.count && reduce(run[taken], real) && !shifts_.empty(); ++taken) shift();
        const bool fits = taken == run.count && reduce(terminal, real);
        level_ = start;
        undo_reductions();
        for (index top = start.first_node; top < start.end_node; ++top) node_with_[nodes_[top].state] = top;
        return fits;
    }

    /// After `shift`: whether one stack is left.
    constexpr bool is_one_stack() {
        if (level_.end_node - level_.first_node != 1) return false;
        const auto below = [&](place at) { return links_[node_at(at).first_link].to; };
        auto end = static_cast<place>(level_.first_node);
        while (end >= 0 && node_at(end).paths == unknown && links_[node_at(end).first_link].next == 0)
            end = below(end);
        const path_count found = end < 0 || node_at(end).paths == one ? one : several;
        for (auto at = static_cast<place>(level_.first_node); at != end; at = below(at))
            node_at(at).paths = found;
        return found == one;
    }

    /// Lists the choices that lead to one stack, the last choice first. With `to_accept` that is the stack
    /// which accepts, and otherwise the first one that the last shift made. Returns the first ambiguity in
    /// its derivation.
    constexpr ambiguous_link list_choices(dependent_vector<conflict_choice, Tables>& choices,
                                          bool to_accept) {
        ambiguous_link found;
        choices.clear();
        if (to_accept && accepting_.choice != 0) choices.push_back({terminal_, 0});
        for (auto at = static_cast<place>(to_accept ? accepting_.from : level_.first_node); at >= 0;) {
            index oldest = node_at(at).first_link;
            while (links_[oldest].next != 0) oldest = links_[oldest].next;
            for (waiting_.assign(1, oldest); !waiting_.empty();) {
                const link& symbol = links_[waiting_.back()];
                waiting_.pop_back();
                if (symbol.choice != 0)
                    choices.push_back({symbol.terminal, static_cast<std::uint16_t>(symbol.choice - 1)});
                if (symbol.rival != 0)
                    found = {symbol.rule, symbol.rival, symbol.to < 0,
                             symbol.to < 0 ? entry_at(symbol.to) : node_at(symbol.to).level,
                             nodes_[symbol.from].level};
                for (index child = symbol.first_child + symbol.child_count; child > symbol.first_child;)
                    waiting_.push_back(children_[--child]);
            }
            at = links_[oldest].to;
        }
        return found;
    }

private:
    enum path_count : char { unknown, one, several };

    struct node {
        /// The head of the list of the node's links, which is the newest one.
        index first_link;
        index level;
        std::uint16_t state;
        /// How many paths lead from the node to the real stack. `is_one_stack` fills this in.
        path_count paths;
        /// Whether a link from its own level ends here. The symbol of such a link derives the empty string.
        bool is_under_empty_link;
    };

    struct link {
        index from = 0;
        place to = 0;
        index next = 0;
        /// The links of the right side of its rule are in `children_`, the last symbol first. Symbols that
        /// lie in the real stack are left out.
        index first_child = 0;
        std::uint16_t child_count = 0;
        /// The rule of its derivation, or 0 for a token.
        std::uint16_t rule = 0;
        /// The rule of a second derivation that ties with this one, or 0. `is_undecidable` says that one of
        /// the two has no dynamic precedence, so that no later derivation can settle the tie.
        std::uint16_t rival = 0;
        bool is_undecidable = false;
        /// The lookahead under which the link was made. `choice` is 0 if that cell of the table has no
        /// conflict, and else 1 plus `conflict_choice::choice`.
        std::uint16_t terminal = 0;
        std::uint16_t choice = 0;
    };

    /// The newest level. The `first_` members say where its nodes and links start. The `end_` members are the
    /// sizes just after the shift, to which `undo_reductions` returns.
    struct level {
        index number = 0;
        index first_node = 0;
        index first_link = 1;
        index end_node = 0;
        index end_link = 0;
        index end_child = 0;
    };

    struct pending_shift {
        index from;
        /// The state to enter. If the action is to accept, this may be any number but 0.
        std::uint16_t state;
        std::uint16_t choice;
    };

    static constexpr index size_of(const auto& all) { return static_cast<index>(all.size()); }
    static constexpr void shrink(auto& all, index size) { all.erase(all.begin() + size, all.end()); }
    static constexpr std::size_t entry_at(place real) { return static_cast<std::size_t>(-2 - real); }
    constexpr node& node_at(place at) { return nodes_[static_cast<index>(at)]; }

    constexpr void close_level() {
        level_.end_node = size_of(nodes_);
        level_.end_link = size_of(links_);
        level_.end_child = size_of(children_);
    }

    /// Finds or adds the node of the newest level that has this state.
    CONSTLR_INLINE constexpr index node_for(std::size_t state) {
        index& known = node_with_[state];
        if (known >= level_.first_node && known < nodes_.size() && nodes_[known].state == state) return known;
        nodes_.push_back({0, level_.number, static_cast<std::uint16_t>(state), unknown, false});
        return known = size_of(nodes_) - 1;
    }

    CONSTLR_INLINE constexpr void add_link(index from, place to, link made) {
        made.from = from;
        made.to = to;
        made.next = nodes_[from].first_link;
        nodes_[from].first_link = size_of(links_);
        links_.push_back(made);
        if (to >= static_cast<place>(level_.first_node)) node_at(to).is_under_empty_link = true;
        steps += 4;
    }

    /// Takes every action that the table has for the node `top`. It reduces only along paths through the link
    /// `newest_`. `is_new` says that the node is seen for the first time: only then does it shift, accept or
    /// reduce an empty rule.
    template <class Real>
    CONSTLR_INLINE constexpr void act(index top, bool is_new, const Real& real) {
        const std::size_t state = nodes_[top].state;
        const std::size_t cell = Tables::cell(state, terminal_);
        ++steps;
        if (cell == 0) return;
        const rival_reduction* rival = Tables::first_rival(state, terminal_);
        const rival_reduction* const end = Tables::end_of_rivals(state);
        const std::uint16_t choice = rival != end && rival->terminal == terminal_ ? 1 : 0;
        if (cell > 1 + start_rule && cell <= Tables::rule_count) {
            reduce_by(top, cell - 1, choice, is_new, real);
        } else if (is_new &&
                   (cell == 1 + start_rule || Tables::states.at[cell - 1 - Tables::rule_count].accepts)) {
            accepting_ = {top, 1, choice};
        } else if (is_new) {
            shifts_.push_back({top, static_cast<std::uint16_t>(cell - 1 - Tables::rule_count), choice});
        }
        for (; rival != end && rival->terminal == terminal_; ++rival)
            reduce_by(top, rival->rule, static_cast<std::uint16_t>(1 + rival->choice), is_new, real);
    }

    template <class Real>
    constexpr void reduce_by(index top, std::size_t rule, std::uint16_t choice, bool is_new,
                             const Real& real) {
        const std::size_t length = Tables::rules.at[rule].length;
        if (length > 0 || is_new)
            follow(static_cast<place>(top), 0, length == 0,
                   {.rule = static_cast<std::uint16_t>(rule), .terminal = terminal_, .choice = choice}, real);
    }

    /// Walks down every path from `at` until it is as long as the rule of `made`, and reduces there. `path_`
    /// holds the `passed` links that lead to `at`. A path counts only if it has the link `newest_`, and no
    /// newer one.
    template <class Real>
    // NOLINTNEXTLINE(misc-no-recursion): as deep as a rule is long.
    constexpr void follow(place at, std::size_t passed, bool has_newest, const link& made, const Real& real) {
        const std::size_t length = Tables::rules.at[made.rule].length;
        while (passed < length && at >= 0) {
            if (!has_newest && at < static_cast<place>(level_.first_node)) return;
            index next = node_at(at).first_link;
            for (; links_[next].next != 0; next = links_[next].next) {
                if (++steps > step_limit) return;
                if (next > newest_) continue;
                path_[passed] = next;
                follow(links_[next].to, passed + 1, has_newest || next == newest_, made, real);
            }
            if (next > newest_) return;
            has_newest = has_newest || next == newest_;
            path_[passed++] = next;
            at = links_[next].to;
        }
        steps += passed;
        if (has_newest) arrive(at + static_cast<place>(length - passed), passed, made, real);
    }

    /// Finishes a reduction: takes GOTO from `start`, where the right side begins, and links the resulting
    /// node to `start`. If that link exists, the text has two derivations, and `beats` chooses.
    template <class Real>
    CONSTLR_INLINE constexpr void arrive(place start, std::size_t child_count, link made, const Real& real) {
        const std::size_t below = start >= 0 ? node_at(start).state : real(entry_at(start));
        const index top =
            node_for(Tables::cell(below, Tables::rules.at[made.rule].left) - 1 - Tables::rule_count);
        index known = nodes_[top].first_link;
        for (; known != 0 && links_[known].to != start; known = links_[known].next) ++steps;
        if (known != 0 && !beats(made.rule, links_[known])) return;
        made.first_child = size_of(children_);
        made.child_count = static_cast<std::uint16_t>(child_count);
        for (std::size_t child = 0; child < child_count; ++child) children_.push_back(path_[child]);
        if (known == 0) return add_link(top, start, made);
        made.from = top;
        made.to = start;
        made.next = links_[known].next;
        links_[known] = made;
    }

    /// Whether `rule` has a higher dynamic precedence than every derivation of the link so far. A tie is
    /// recorded in the link.
    static constexpr bool beats(std::uint16_t rule, link& known) {
        const int rank = Tables::rules.at[rule].dynamic_precedence;
        const int known_rank = Tables::rules.at[known.rule].dynamic_precedence;
        if (known.is_undecidable) return false;
        known.is_undecidable = rank == 0 || known_rank == 0;
        if (known.is_undecidable || rank == known_rank) known.rival = rule;
        return !known.is_undecidable && rank > known_rank;
    }

    hosted_vector<node> nodes_;
    /// Link 0 stands for none, and link 1 for the top entry of the real stack.
    hosted_vector<link> links_;
    dependent_vector<index, Tables> children_;
    /// By state: its node in the newest level. Entries are never cleared, so `node_for` checks each before
    /// use.
    dependent_vector<index, Tables> node_with_;
    level level_;

    // What `reduce` works on, and what it finds.
    std::uint16_t terminal_ = 0;
    index newest_ = 0;
    dependent_vector<index, Tables> path_;
    hosted_vector<pending_shift> shifts_;
    pending_shift accepting_{};

    /// The links that `list_choices` has yet to visit.
    dependent_vector<index, Tables> waiting_;
};

} // namespace constlr::detail
