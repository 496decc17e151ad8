// From the numbers of a lowered grammar back to C++ types.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/compile/diagnostic.hpp>
#include <constlr/compile/signatures.hpp>
#include <constlr/dsl/action_check.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

template <class G>
struct converters_plan {
    static constexpr auto start() { return converters_job{lowered_of<G>(), grammar_of<G>()}; }
};

template <class G>
consteval const auto& converters_of() {
    return finished<converters_plan<G>>();
}

/// The value types and the actions of a grammar, by their numbers: `void` comes first.
template <class G>
struct numbered_types {
    using values = mp::mp_push_front<typename rules_type<G>::values, void>;
    using actions = mp::mp_push_front<typename rules_type<G>::actions, void>;
};

// A class is looked up once. An alias would have g++ go through the whole list again at each use.
template <class G, int Type>
struct numbered_value {
    using type = type_at<typename numbered_types<G>::values, std::size_t{Type}>;
};

template <class G, int Number>
struct numbered_action {
    using type = type_at<typename numbered_types<G>::actions, std::size_t{Number}>;
};

template <class G, int Type>
using value_type = typename numbered_value<G, Type>::type;

template <class G, int Number>
using action_type = typename numbered_action<G, Number>::type;

template <class G>
constexpr const symbol_binding& binding_of(int symbol) {
    return lowered_of<G>().bindings[grammar_of<G>().declaration_of[symbol]];
}

/// The user's function of that number, from 1.
template <class G, int Number, class Function = action_type<G, Number>, bool = stateless<Function>>
struct user_function {
    static constexpr Function value = G::rules.store.template get<Function>(Number - 1);
};

template <class G, int Number, class Function>
struct user_function<G, Number, Function, true> {
    static constexpr Function value{};
};

/// A symbol of a right side that has a value.
template <std::size_t Position, int Type>
struct operand {};

template <std::size_t Position, int Type>
using operand_list = list_if<Type != 0, operand<Position, Type>>;

template <class G>
inline constexpr bool is_strict = written_of<G>().is_strict;

template <class G, int Action, int Left>
using function_of = select<Action == 0, default_action<value_type<G, Left>>, action_type<G, Action>>;

/// A signature, as types.
template <class G, int Action, int Left, class Operands>
struct reducer;

template <class G, int Action, int Left, std::size_t... Positions, int... Types>
struct reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>>
    : call_of<function_of<G, Action, Left>, context_of<G>, value_type<G, Left>, is_strict<G>,
              value_type<G, Types>...> {
    using function = user_function<G, Action, function_of<G, Action, Left>>;
};

// Template arguments read a job through calls like these. Given the expression itself, g++ would copy
// the whole job each time.
template <class G>
constexpr int signature_part(int signature, int position) {
    const auto& sequences = written_signatures_of<G>().sequences;
    return sequences.values[sequences.begin[signature] + position];
}

template <class G>
constexpr int right_side_length(int signature) {
    const auto& sequences = written_signatures_of<G>().sequences;
    return sequences.begin[signature + 1] - sequences.begin[signature] - 3;
}

template <class G, int Signature,
          class Positions = std::make_integer_sequence<int, right_side_length<G>(Signature)>>
struct reducer_for;

template <class G, int Signature, int... Positions>
struct reducer_for<G, Signature, std::integer_sequence<int, Positions...>> {
    using type = reducer<
        G, signature_part<G>(Signature, 0), signature_part<G>(Signature, 1),
        appended<operand_list<std::size_t{Positions}, signature_part<G>(Signature, 3 + Positions)>...>>;
};

template <class G, int Signature>
using reducer_of = typename reducer_for<G, Signature>::type;

template <class G,
          class Indices = std::make_integer_sequence<int, written_signatures_of<G>().sequences.count - 1>>
struct action_survey;

/// What all the reducers of a grammar have to say.
template <class G, int... Indices>
struct action_survey<G, std::integer_sequence<int, Indices...>> {
    static constexpr call_summary summaries[sizeof...(Indices) + 1] = {
        {misfit::none, calling::plain, false}, reducer_of<G, Indices + 1>::summary...};

    static constexpr bool any_takes_span() {
        for (const call_summary action : summaries)
            if (takes_span(action.style)) return true;
        return false;
    }

    /// Whether any action can fail. Its error is reported at the span of its rule.
    static constexpr bool can_fail() {
        for (const call_summary action : summaries)
            if (action.fallible) return true;
        return false;
    }

    static constexpr int first_misfit() {
        for (int signature = 1; signature <= int{sizeof...(Indices)}; ++signature)
            if (summaries[signature].fit != misfit::none) return signature;
        return 0;
    }
};

} // namespace constlr::detail
