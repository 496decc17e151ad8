// The checks that `strict()` asks for.
#pragma once

#include <constlr/compile/misfit.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// The index of the first of the `Values` that a parameter of the function narrows, or their count if none
/// does. `Before` lists the arguments that come ahead of them. An argument in braces cannot be narrowed. One
/// of empty braces is refused by an `auto` parameter, which never narrows.
template <class Function, class Before, class... Values>
inline constexpr std::size_t until_narrowed = 0;

template <class Function, class... Before, class Value, class... After>
inline constexpr std::size_t until_narrowed<Function, mp::mp_list<Before...>, Value, After...> =
    requires(Function& call) {
        requires std::is_scalar_v<Value>;
        call(std::declval<Before>()..., {}, std::declval<After>()...);
        requires !requires {
            call(std::declval<Before>()..., {std::declval<Value>()}, std::declval<After>()...);
        };
    } ? 0 : 1 + until_narrowed<Function, mp::mp_list<Before..., Value>, After...>;

/// The context and the span, if an action takes them.
template <class Context, calling Style>
struct leading_arguments {
    using type =
        appended<list_if<Style >= calling::with_context, Context&>, list_if<takes_span(Style), span>>;
};

template <class G, class Reducer>
using leading_of = typename leading_arguments<context_of<G>, Reducer::style>::type;

template <class Left, class... Values>
inline constexpr bool default_action_narrows =
    (std::is_scalar_v<Values> || ...) && !requires { Left{std::declval<Values>()...}; };

template <class Content, class Value>
inline constexpr bool default_action_narrows<std::optional<Content>, Value> =
    default_action_narrows<Content, Value>;

/// Whether the action of a rule with `Length` symbols is likely to be a mistake.
template <class Reducer, int Length>
inline constexpr bool is_suspect = false;

// A user's action is suspect if it narrows a value.
template <class G, int Action, int Left, std::size_t... Positions, int... Types, int Length>
    requires(Action != 0)
inline constexpr bool
    is_suspect<reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>>, Length> =
        until_narrowed<action_type<G, Action>,
                       leading_of<G, reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>>>,
                       value_type<G, Types>...> < sizeof...(Types);

// The default action is suspect if it narrows, or makes a value from symbols that have none.
template <class G, int Left, std::size_t... Positions, int... Types, int Length>
    requires(Left != 0)
inline constexpr bool is_suspect<reducer<G, 0, Left, mp::mp_list<operand<Positions, Types>...>>, Length> =
    sizeof...(Types) == 0 ? Length > 0 : default_action_narrows<value_type<G, Left>, value_type<G, Types>...>;

/// The error message for a signature whose action is suspect.
template <class G, int Signature>
struct suspicion {
    using action = reducer_of<G, Signature>;
    using wording = rule_wording<G, Signature>;
    using values = typename wording::values;
    using leading = leading_of<G, action>;

    template <class... Values>
    using narrowed = mp::mp_size_t<until_narrowed<typename wording::function, leading, Values...>>;

    static consteval message problem() {
        if constexpr (signature_part<G>(Signature, 0) != 0) {
            constexpr std::size_t number = mp::mp_apply<narrowed, values>::value;
            wording words{"strict: a parameter of the action narrows a value of the rule"};
            words.write_place() << "parameter " << int{mp::mp_size<leading>::value + number + 1}
                                << " must take " << type_name<mp::mp_at_c<values, number>>().view()
                                << ", the value of " << wording::symbol(int{number});
            return words.text;
        } else if constexpr (wording::value_count == 0) {
            wording words{"strict: this rule needs an action:"};
            return words.text << "no symbol of it has a value from which to make "
                              << type_name<typename action::left>().view();
        } else {
            wording words{"strict: this rule needs an action, or it narrows:"};
            words.text << type_name<typename action::left>().view() << " cannot hold all ";
            words.write_values();
            return words.text;
        }
    }
};

template <class G>
struct unused_rule_check {
    static consteval message problem() {
        const auto& input = grammar_of<G>();
        message text;
        // `starting_at` is meant to leave rules out.
        if (requires { typename G::whole_grammar; }) return text;
        for (int rule = 1; rule < input.rule_count && text.empty(); ++rule) {
            if (input.rules[rule].useful) continue;
            text << (input.used[input.rules[rule].left]
                         ? "strict: a symbol of this rule derives nothing:\n"
                         : "strict: the start symbol cannot reach this rule:\n");
            write_item(text, input, rule_id{rule});
        }
        return text;
    }
};

template <class G, int... Indices>
consteval int first_suspect(std::integer_sequence<int, Indices...> /*indices*/) {
    const bool suspect[] = {false,
                            is_suspect<reducer_of<G, Indices + 1>, right_side_length<G>(Indices + 1)>...};
    for (int signature = 1; signature <= int{sizeof...(Indices)}; ++signature)
        if (suspect[signature]) return signature;
    return 0;
}

/// Whether a grammar whose actions fit passes these checks. If not, this is the compile error that says why.
template <class G>
consteval bool passes_strict_checks() {
    constexpr int count = written_signatures_of<G>().sequences.count - 1;
    if constexpr (constexpr int signature = first_suspect<G>(std::make_integer_sequence<int, count>{});
                  signature != 0) {
        return refuse(error_of<suspicion<G, signature>>);
    } else {
        return accepted<unused_rule_check<G>>();
    }
}

} // namespace constlr::detail
