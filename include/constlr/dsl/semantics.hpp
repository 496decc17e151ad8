// From the numbers of a lowered grammar back to C++ types, and the check that each action fits.
#pragma once

#include <constlr/dsl/action.hpp>
#include <constlr/dsl/construction.hpp>
#include <constlr/dsl/diagnostic.hpp>
#include <constlr/dsl/signatures.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

template <class G>
struct signatures_plan {
    static constexpr auto start() { return signatures_job{lowered_of<G>(), grammar_of<G>()}; }
};

template <class G>
consteval const auto& signatures_of() {
    return finished<signatures_plan<G>>().result;
}

/// The value types of a grammar, by their numbers: `void` comes first.
template <class G, int Type>
struct numbered_type {
    using type = mp::mp_at_c<mp::mp_push_front<typename rules_type<G>::values, void>, Type>;
};

template <class G, int Type>
using value_type = typename numbered_type<G, Type>::type;

template <class G>
constexpr const symbol_binding& binding_of(int symbol) {
    return lowered_of<G>().bindings[grammar_of<G>().declaration_of[symbol]];
}

/// `mp_at_c` takes time in proportion to its list, so the actions are looked up in blocks.
inline constexpr std::size_t action_block_size = 16;

template <class G, std::size_t Block>
struct action_block {
    using rest = mp::mp_drop_c<typename rules_type<G>::actions, Block * action_block_size>;
    using type = mp::mp_take_c<rest, (mp::mp_size<rest>::value < action_block_size ? mp::mp_size<rest>::value
                                                                                   : action_block_size)>;
};

template <class G, std::size_t Index>
using action_at =
    mp::mp_at_c<typename action_block<G, Index / action_block_size>::type, Index % action_block_size>;

/// The user's function of that number, from 1.
template <class G, int Number, class Function = action_at<G, Number - 1>,
          bool = is_stateless<Function>::value>
struct user_function {
    using type = Function;
    static constexpr type value = G::rules.store.template get<type>(Number - 1);
};

template <class G, int Number, class Function>
struct user_function<G, Number, Function, true> {
    using type = Function;
    static constexpr type value{};
};

template <class G, int Action, class Value>
struct function_of {
    using type = user_function<G, Action>;
};

template <class G, class Value>
struct function_of<G, 0, Value> {
    using type = user_function<G, 0, default_action<Value>>;
};

/// A symbol of a right side that has a value.
template <std::size_t Position, int Type>
struct operand {};

template <std::size_t Position, int Type>
using operand_list = mp::mp_if_c<Type == 0, mp::mp_list<>, mp::mp_list<operand<Position, Type>>>;

enum class misfit : char { none, parameters, result, no_action };

/// A signature, as types.
template <class G, int Action, int Left, class Operands>
struct reducer;

template <class G, int Action, int Left, std::size_t... Positions, int... Types>
struct reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>> {
    using left = value_type<G, Left>;
    using function = typename function_of<G, Action, left>::type;
    static constexpr calling style =
        calling_of<typename function::type, context_of<G>, value_type<G, Types>...>();

    static constexpr bool callable = Action == 0 ? style == calling::plain : style != calling::impossible;
    using result = result_of<style, typename function::type, context_of<G>, value_type<G, Types>...>;
    static constexpr bool fallible = callable && Action != 0 && may_fail<result, left>;

    static constexpr misfit fit = !callable ? Action == 0 ? misfit::no_action : misfit::parameters
                                  : std::is_void_v<left> || gives<result, left> || may_fail<result, left>
                                      ? misfit::none
                                      : misfit::result;
};

// Template arguments read a job through calls like these. Given the expression itself, g++ would copy
// the whole job each time.
template <class G>
constexpr int signature_part(int signature, int position) {
    const auto& sequences = signatures_of<G>().sequences;
    return sequences.values[sequences.begin[signature] + position];
}

template <class G>
constexpr int right_side_length(int signature) {
    const auto& sequences = signatures_of<G>().sequences;
    return sequences.begin[signature + 1] - sequences.begin[signature] - 2;
}

template <class G, int Signature,
          class Positions = std::make_integer_sequence<int, right_side_length<G>(Signature)>>
struct reducer_for;

template <class G, int Signature, int... Positions>
struct reducer_for<G, Signature, std::integer_sequence<int, Positions...>> {
    using type =
        reducer<G, signature_part<G>(Signature, 0), signature_part<G>(Signature, 1),
                mp::mp_append<mp::mp_list<>,
                              operand_list<Positions, signature_part<G>(Signature, 2 + Positions)>...>>;
};

template <class G, int Signature>
using reducer_of = typename reducer_for<G, Signature>::type;

template <class Lowered, class Grammar>
constexpr message word_misfit(const Lowered& lowered, const Grammar& input, rule_id number, misfit kind) {
    const numbered_rule& rule = input.rules[number];
    message text;
    text << (kind == misfit::no_action ? "this rule needs an action:\n"
                                       : "the action does not fit the rule\n");
    input.write_rule(text, number);
    if (kind == misfit::result)
        return text << "\nits result does not convert to the value of " << input.name(rule.left);
    if (kind == misfit::no_action)
        text << "\nthe value of " << input.name(rule.left) << " cannot be made from ";
    if (kind == misfit::parameters) text << "\nit must take, by value or as rvalues, ";
    int count = 0;
    for (int position = 0; position < rule.length; ++position) {
        const symbol_id symbol = input.after_dot[rule.item + position];
        if (lowered.bindings[input.declaration_of[symbol]].type != 0)
            text << (count++ == 0 ? "the values of " : ", ") << input.name(symbol);
    }
    return count == 0 ? text << "no values" : text;
}

template <class G, class Indices = std::make_integer_sequence<int, signatures_of<G>().sequences.count - 1>>
struct action_survey;

/// What all the reducers of a grammar have to say.
template <class G, int... Indices>
struct action_survey<G, std::integer_sequence<int, Indices...>> {
    static constexpr misfit misfits[sizeof...(Indices) + 1] = {misfit::none,
                                                               reducer_of<G, Indices + 1>::fit...};
    static constexpr calling styles[sizeof...(Indices) + 1] = {calling::plain,
                                                               reducer_of<G, Indices + 1>::style...};

    static constexpr bool takes(calling alone) {
        for (const calling style : styles)
            if (style == alone || style == calling::with_both) return true;
        return false;
    }

    /// Whether any action can fail. Its error is reported at the span of its rule.
    static constexpr bool can_fail() {
        for (const bool fallible : {false, reducer_of<G, Indices + 1>::fallible...})
            if (fallible) return true;
        return false;
    }

    static constexpr int first_misfit() {
        for (int signature = 1; signature <= int{sizeof...(Indices)}; ++signature)
            if (misfits[signature] != misfit::none) return signature;
        return 0;
    }

    static constexpr message problem() {
        if constexpr (constexpr int signature = first_misfit(); signature != 0) {
            return word_misfit(lowered_of<G>(), grammar_of<G>(), signatures_of<G>().first_rule[signature],
                               misfits[signature]);
        } else {
            return {};
        }
    }
};

/// Whether the grammar is one at all. If not, this is the compile error that says why.
template <class G>
consteval bool well_formed() {
    if constexpr (accepted<numbering_plan<G>>()) {
        return accepted<action_survey<G>>();
    } else {
        return false;
    }
}

} // namespace constlr::detail
