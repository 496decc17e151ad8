// A grammar that answers questions by name: its symbols and rules, nullable, FIRST and FOLLOW.
#pragma once

#include <constlr/conflicts/wording.hpp>
#include <constlr/table/analysis.hpp>
#include <constlr/theory/names.hpp>

#include <string_view>
#include <utility>
#include <vector>

namespace constlr::detail {

/// The results that do not depend on the method.
struct grammar_parts {
    grammar_source<heap_storage> source;
    grammar<heap_storage> numbered;
    first_sets<heap_storage> first;

    constexpr explicit grammar_parts(grammar_source<heap_storage> input)
        : source{std::move(input)}, numbered{run(numbering_job{source}).result} {
        if (numbered.problem.empty()) first = run(first_sets_job{numbered}).result;
    }
};

/// The library's access to the private, numbered data of the theory's classes.
struct inside {
    template <class Facade>
    static constexpr const auto& of(const Facade& facade) {
        return facade.parts();
    }

    template <class Facade, class... Arguments>
    static constexpr Facade make(Arguments&&... arguments) {
        return Facade{std::forward<Arguments>(arguments)...};
    }

    /// The members of a set of terminals, by name.
    static constexpr theory::symbol_set names(const grammar<heap_storage>& input,
                                              const set_pool<heap_storage>& sets, set_id set) {
        theory::symbol_set result;
        if (set == empty_set) return result;
        result.names_.reserve(static_cast<std::size_t>(sets.size(set)));
        for (int member = sets.next(set); member >= 0; member = sets.next(set, member + 1))
            result.names_.emplace_back(input.name(symbol_id{member}));
        return result;
    }
};

/// The symbol of a name among the first `count`, or `no_symbol`. A literal named `error` comes first.
constexpr symbol_id find_symbol(const grammar<heap_storage>& input, std::string_view name, int count) {
    for (int symbol = count - 1; symbol >= 0; --symbol)
        if (input.name(symbol_id{symbol}) == name) return symbol_id{symbol};
    return no_symbol;
}

constexpr symbol_id symbol_named(const grammar<heap_storage>& input, std::string_view name) {
    const symbol_id symbol = find_symbol(input, name, input.symbol_count);
    if (symbol == no_symbol) refuse_question("the grammar has no symbol named ", name);
    return symbol;
}

constexpr symbol_id terminal_named(const grammar<heap_storage>& input, std::string_view name) {
    const symbol_id symbol = find_symbol(input, name, input.terminal_count);
    if (symbol == no_symbol) refuse_question("the grammar has no terminal named ", name);
    return symbol;
}

/// The terminals, other than `error`, that are in no useful rule, not even after `%prec`.
constexpr std::vector<symbol_id> unused_terminals(const grammar<heap_storage>& input) {
    array<heap_storage, bool> ranks;
    for (int rule = 1; rule < input.rule_count; ++rule)
        if (input.rules[rule].useful) ranks[input.symbol_of[input.source->rules[rule - 1].precedence]] = true;
    std::vector<symbol_id> unused;
    for (int terminal = error_terminal + 1; terminal < input.terminal_count; ++terminal)
        if (!input.used[terminal] && !ranks[terminal] &&
            input.declaration(symbol_id{terminal}).helper != helper_kind::start)
            unused.push_back(symbol_id{terminal});
    return unused;
}

} // namespace constlr::detail

namespace constlr::theory {

/// `lr0`, `slr1`, `lalr1`, `ielr1` or `lr1`, as a value.
using method = detail::method;

/// A rule. Rule 0 is `$accept: start`; the others count from 1 in the order of writing.
struct rule {
    text left;
    symbols right;
};

/// A rule with a dot after `dot` symbols. Without lookaheads it is an LR(0) item; with them, it
/// stands for one LR(1) item for each.
struct item {
    int rule = 0;
    int dot = 0;
    symbol_set lookaheads;

    friend constexpr bool operator==(const item&, const item&) = default;
};

/// A grammar to ask questions of. A question about a name that it does not have, or about the
/// symbols or rules of a grammar with a `problem()`, throws `std::invalid_argument`, and so fails in a
/// constant expression.
class grammar {
public:
    /// Reads the text of a yacc file.
    static constexpr grammar from_yacc(std::string_view file) { return grammar{detail::read_yacc(file)}; }

    /// Why the grammar is not valid; empty if it is.
    [[nodiscard]] constexpr text problem() const { return parts_->numbered.problem.view(); }

    /// The grammar's `algorithm`, or its `%define lr.type`, or else `lalr1`.
    [[nodiscard]] constexpr method default_method() const { return method_; }

    [[nodiscard]] constexpr text start() const { return input().name(input().start); }

    /// The terminals, without `end of input` and `error`.
    [[nodiscard]] constexpr symbols terminals() const {
        return names(detail::error_terminal + 1, input().terminal_count);
    }

    /// The nonterminals, without `$accept`.
    [[nodiscard]] constexpr symbols nonterminals() const {
        return names(input().terminal_count + 1, input().symbol_count);
    }

    /// The rules, by number.
    [[nodiscard]] constexpr std::vector<rule> rules() const {
        std::vector<rule> result;
        for (int number = 0; number < input().rule_count; ++number) {
            const detail::numbered_rule& numbered = input().rules[number];
            result.push_back({input().name(numbered.left), {}});
            for (int place = numbered.item; place < numbered.item + numbered.length; ++place)
                result.back().right.emplace_back(input().name(input().after_dot[place]));
        }
        return result;
    }

    /// The numbers of the rules that are in the derivation of no sentence. Everything else ignores them.
    [[nodiscard]] constexpr std::vector<int> useless_rules() const {
        std::vector<int> result;
        for (int number = 0; number < input().rule_count; ++number)
            if (!input().rules[number].useful) result.push_back(number);
        return result;
    }

    /// The terminals that no useful rule has or takes its precedence from.
    [[nodiscard]] constexpr symbol_set unused_terminals() const {
        symbol_set result;
        for (const detail::symbol_id terminal : detail::unused_terminals(input()))
            result.insert(input().name(terminal));
        return result;
    }

    /// Whether a string of symbols derives the empty string.
    [[nodiscard]] constexpr bool nullable(const symbols& string) const {
        const auto& numbered = input();
        bool all = true;
        for (const text& name : string) all = numbered.nullable[detail::symbol_named(numbered, name)] && all;
        return all;
    }

    /// The terminals that can begin a string of symbols. For the empty string, ask `nullable`.
    [[nodiscard]] constexpr symbol_set first(const symbols& string) const {
        const auto& sets = parts().first;
        symbol_set result;
        bool open = true;
        for (const text& name : string) {
            const detail::symbol_id symbol = detail::symbol_named(input(), name);
            if (!open) continue;
            for (const text& member : detail::inside::names(input(), sets.sets, sets.of_symbol[symbol]))
                result.insert(member);
            open = input().nullable[symbol];
        }
        return result;
    }

    /// `nullable` and `first` for one symbol.
    template <std::convertible_to<std::string_view> Name>
    [[nodiscard]] constexpr bool nullable(const Name& symbol) const {
        return nullable(symbols{symbol});
    }

    template <std::convertible_to<std::string_view> Name>
    [[nodiscard]] constexpr symbol_set first(const Name& symbol) const {
        return first(symbols{symbol});
    }

    /// The terminals, and `end of input`, that can come right after a symbol.
    [[nodiscard]] constexpr symbol_set follow(std::string_view symbol) const {
        const auto job = detail::run(detail::follow_sets_job{input(), parts_->first});
        return detail::inside::names(input(), job.result.sets,
                                     job.result.of_symbol[detail::symbol_named(input(), symbol)]);
    }

    /// Whether one lookahead always tells a nonterminal's rules apart, top-down.
    [[nodiscard]] constexpr bool is_ll1() const {
        auto follows = detail::run(detail::follow_sets_job{input(), parts_->first}).result;
        detail::array<detail::heap_storage, detail::set_id> taken;
        for (int number = 1; number < input().rule_count; ++number) {
            const detail::numbered_rule& numbered = input().rules[number];
            if (!numbered.useful) continue;
            detail::set_id predicts = parts_->first.of_rest[numbered.item];
            if (parts_->first.rest_nullable[numbered.item])
                predicts = follows.sets.unite(predicts, follows.of_symbol[numbered.left]);
            if (follows.sets.intersect(predicts, taken[numbered.left]) != detail::empty_set) return false;
            taken[numbered.left] = follows.sets.unite(predicts, taken[numbered.left]);
        }
        return true;
    }

    /// An item without its lookaheads, as in `S: C . C`.
    [[nodiscard]] constexpr text spell(const theory::item& dotted) const {
        if (dotted.rule < 0 || dotted.rule >= input().rule_count || dotted.dot < 0 ||
            dotted.dot > input().rules[dotted.rule].length)
            detail::refuse_question("the grammar has no such item");
        text result;
        detail::write_item(result, input(), detail::rule_id{dotted.rule}, dotted.dot);
        return result;
    }

    /// The item that `spell` writes as `spelling`.
    [[nodiscard]] constexpr theory::item item(std::string_view spelling, symbol_set lookaheads = {}) const {
        for (const text& name : lookaheads) detail::terminal_named(input(), name);
        for (int number = 0; number < input().rule_count; ++number) {
            const detail::numbered_rule& numbered = input().rules[number];
            text left;
            detail::write_name(left, input().name(numbered.left));
            for (int dot = 0; dot <= numbered.length && spelling.starts_with(left.view()); ++dot)
                if (spell({number, dot, {}}).view() == spelling) return {number, dot, std::move(lookaheads)};
        }
        detail::refuse_question("the grammar has no item ", spelling);
    }

private:
    friend struct detail::inside;

    constexpr explicit grammar(detail::grammar_source<detail::heap_storage> source)
        : parts_{new detail::grammar_parts{std::move(source)}},
          method_{detail::default_method(parts_->source)} {}

    constexpr grammar(detail::grammar_source<detail::heap_storage> source, method algorithm)
        : parts_{new detail::grammar_parts{std::move(source)}}, method_{algorithm} {}

    [[nodiscard]] constexpr const detail::grammar_parts& parts() const {
        if (!parts_->numbered.problem.empty()) detail::refuse_question(parts_->numbered.problem.view());
        return *parts_;
    }

    [[nodiscard]] constexpr const detail::grammar<detail::heap_storage>& input() const {
        return parts().numbered;
    }

    [[nodiscard]] constexpr symbols names(int from, int to) const {
        symbols result;
        for (; from < to; ++from) result.emplace_back(input().name(detail::symbol_id{from}));
        return result;
    }

    detail::owner<detail::grammar_parts> parts_;
    method method_;
};

} // namespace constlr::theory
