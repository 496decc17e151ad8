// The checks that `strict()` asks for.
#pragma once

#include <constlr/compile/misfit.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// Whether a function's parameter narrows the `Value` that stands between those `Before` and `After`. Braces
/// forbid narrowing; empty ones show that the parameter has a type of its own, and is not `auto`.
template <class Function, class Before, class Value, class After>
inline constexpr bool parameter_narrows = false;

template <class Function, class... Before, class Value, class... After>
    requires std::is_scalar_v<Value>
inline constexpr bool parameter_narrows<Function, mp::mp_list<Before...>, Value, mp::mp_list<After...>> =
    requires(Function& call) { call(std::declval<Before>()..., {}, std::declval<After>()...); } &&
    !requires(Function& call) {
        call(std::declval<Before>()..., {std::declval<Value>()}, std::declval<After>()...);
    };

template <class Left, class... Values>
inline constexpr bool default_action_narrows =
    (std::is_scalar_v<Values> || ...) && !requires { Left{std::declval<Values>()...}; };

template <class Content, class Value>
inline constexpr bool default_action_narrows<std::optional<Content>, Value> =
    default_action_narrows<Content, Value>;

/// What is suspect about the rules of one signature.
template <class G, int Signature>
struct suspicion {
    using action = reducer_of<G, Signature>;
    using wording = rule_wording<G, Signature>;
    using values = typename wording::values;
    static constexpr bool is_default = signature_part<G>(Signature, 0) == 0;

    /// The context and the span, if the action takes them.
    using extras = mp::mp_append<
        list_if<action::style >= calling::with_context, context_of<G>&>,
        list_if<action::style == calling::with_span || action::style == calling::with_both, span>>;

    /// The number of the first value that the action narrows, or their count.
    template <std::size_t Number = 0>
    static consteval std::size_t first_narrowed() {
        if constexpr (Number == mp::mp_size<values>::value) {
            return Number;
        } else if constexpr (parameter_narrows<typename wording::function,
                                               mp::mp_append<extras, mp::mp_take_c<values, Number>>,
                                               mp::mp_at_c<values, Number>,
                                               mp::mp_drop_c<values, Number + 1>>) {
            return Number;
        } else {
            return first_narrowed<Number + 1>();
        }
    }

    template <class... Values>
    using narrows_by_default = std::bool_constant<default_action_narrows<typename action::left, Values...>>;

    static consteval bool is_suspect() {
        if constexpr (!is_default) {
            return first_narrowed() < mp::mp_size<values>::value;
        } else if constexpr (std::is_void_v<typename action::left>) {
            return false;
        } else {
            return wording::value_count == 0 ? right_side_length<G>(Signature) > 0
                                             : mp::mp_apply<narrows_by_default, values>::value;
        }
    }

    static consteval message problem() {
        if constexpr (!is_default) {
            constexpr std::size_t number = first_narrowed();
            wording words{"strict: a parameter of the action narrows a value of the rule"};
            words.write_place() << "parameter " << int{mp::mp_size<extras>::value + number + 1}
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
    const bool suspect[] = {false, suspicion<G, Indices + 1>::is_suspect()...};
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
