// From the numbers of a lowered grammar back to C++ types.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/compile/diagnostic.hpp>
#include <constlr/compile/shared_starts.hpp>
#include <constlr/compile/signatures.hpp>
#include <constlr/dsl/construct.hpp>
#include <constlr/dsl/notation.hpp>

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

template <class G>
inline constexpr bool is_strict = written_of<G>().is_strict;

/// The value types, actions and signatures of a grammar, by their numbers.
///
/// What is instantiated for each rule takes this class, as `Numbered`, in place of the grammar. g++ goes
/// through all the members of a template's argument each time, and each of a grammar's lambdas is a member.
template <class G>
struct numbered {
    using grammar_class = G;
    using context = context_of<G>;
    /// `void` comes first.
    using values = mp::mp_push_front<typename rules_type<G>::values, void>;
    using actions = mp::mp_push_front<typename rules_type<G>::actions, void>;
    static constexpr bool strict = is_strict<G>;

    // Template arguments read a job through calls like these. Given the expression itself, g++ would copy
    // the whole job each time.
    static constexpr int written_part(int signature, int position) {
        const auto& sequences = written_signatures_of<G>().sequences;
        return sequences.values[sequences.begin[signature] + position];
    }

    static constexpr int right_side_length(int signature) {
        const auto& sequences = written_signatures_of<G>().sequences;
        return sequences.begin[signature + 1] - sequences.begin[signature] - 3;
    }

    /// The same for the signatures that rules have after inlining.
    static constexpr int final_part(int signature, int position) {
        const auto& sequences = signatures_of<G>().sequences;
        return sequences.values[sequences.begin[signature] + position];
    }

    static constexpr int final_size(int signature) {
        const auto& sequences = signatures_of<G>().sequences;
        return sequences.begin[signature + 1] - sequences.begin[signature];
    }

    /// The written signature that a final one is; 0 if it is made of several.
    static constexpr int written_signature(int signature) {
        if constexpr (inlines<G>) return final_size(signature) == 1 ? final_part(signature, 0) : 0;
        return signature;
    }
};

// A class is looked up once. An alias would have g++ go through the whole list again at each use.
template <class Numbered, int Type>
struct numbered_value {
    using type = type_at<typename Numbered::values, std::size_t{Type}>;
};

/// The number `-1 - n` is how a `midway` sees a `with_span` of a symbol of type `n`, whose value stays on the
/// stack.
template <class Numbered, int Type>
    requires(Type < 0)
struct numbered_value<Numbered, Type> {
    using type = located<std::add_lvalue_reference_t<typename numbered_value<Numbered, -1 - Type>::type>>;
};

template <class Numbered, int Number>
struct numbered_action {
    using type = type_at<typename Numbered::actions, std::size_t{Number}>;
};

template <class Numbered, int Type>
using value_in = typename numbered_value<Numbered, Type>::type;

template <class G, int Type>
using value_type = value_in<numbered<G>, Type>;

template <class G, int Number>
using action_type = typename numbered_action<numbered<G>, Number>::type;

template <class G>
constexpr const symbol_binding& binding_of(int symbol) {
    return lowered_of<G>().bindings[grammar_of<G>().declaration_of[symbol]];
}

template <class Numbered, int Number, class Function, bool = stateless<Function>>
struct stored_function {
    static constexpr Function value = Numbered::grammar_class::rules.store.template get<Function>(Number - 1);
};

template <class Numbered, int Number, class Function>
struct stored_function<Numbered, Number, Function, true> {
    static constexpr Function value{};
};

/// The user's function of that number, from 1.
template <class G, int Number>
using user_function = stored_function<numbered<G>, Number, action_type<G, Number>>;

/// A symbol of a right side that has a value.
template <std::size_t Position, int Type>
struct operand {};

template <std::size_t Position, int Type>
using operand_list = list_if<Type != 0, operand<Position, Type>>;

template <class Numbered, int Action, int Left>
using function_of =
    typename action_for<typename numbered_action<Numbered, Action>::type, value_in<Numbered, Left>>::type;

/// A signature, as types.
template <class Numbered, int Action, int Left, class Operands>
struct reducer;

// The base names a fold's lambda, which g++ takes for a type of one translation unit even in a class.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsubobject-linkage"
#endif
template <class Numbered, int Action, int Left, std::size_t... Positions, int... Types>
struct reducer<Numbered, Action, Left, mp::mp_list<operand<Positions, Types>...>>
    : call_of<function_of<Numbered, Action, Left>, typename Numbered::context, value_in<Numbered, Left>,
              Numbered::strict, value_in<Numbered, Types>...> {
    using function = stored_function<Numbered, Action, function_of<Numbered, Action, Left>>;
};
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

template <class Numbered, int Signature,
          class Positions = std::make_integer_sequence<int, Numbered::right_side_length(Signature)>>
struct reducer_for;

template <class Numbered, int Signature, int... Positions>
struct reducer_for<Numbered, Signature, std::integer_sequence<int, Positions...>> {
    using type = reducer<
        Numbered, Numbered::written_part(Signature, 0), Numbered::written_part(Signature, 1),
        appended<operand_list<std::size_t{Positions}, Numbered::written_part(Signature, 3 + Positions)>...>>;
};

template <class Numbered, int Signature>
using reducer_of = typename reducer_for<Numbered, Signature>::type;

template <class G,
          class Indices = std::make_integer_sequence<int, written_signatures_of<G>().sequences.count - 1>>
struct action_survey;

/// What all the reducers of a grammar have to say.
template <class G, int... Indices>
struct action_survey<G, std::integer_sequence<int, Indices...>> {
    static constexpr call_summary summaries[sizeof...(Indices) + 1] = {
        {misfit::none, calling::plain, false}, reducer_of<numbered<G>, Indices + 1>::summary...};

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

    /// The first signature after that one whose action does not fit; else 0.
    static constexpr int next_misfit(int after) {
        for (int signature = after + 1; signature <= int{sizeof...(Indices)}; ++signature)
            if (summaries[signature].fit != misfit::none) return signature;
        return 0;
    }
};

} // namespace constlr::detail
