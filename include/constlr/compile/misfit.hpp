// The words for an action that does not fit its rule. A grammar without one instantiates none of this.
#pragma once

#include <constlr/compile/semantics.hpp>
#include <constlr/grammar/item_text.hpp>
#include <constlr/support/type_name.hpp>

#include <string_view>
#include <type_traits>

namespace constlr::detail {

template <class Result, class... Parameters>
mp::mp_list<Parameters...> parameters_of(Result (*)(Parameters...));

template <class Result, class Class, class... Parameters>
mp::mp_list<Parameters...> parameters_of(Result (Class::*)(Parameters...) const);

template <class Result, class Class, class... Parameters>
mp::mp_list<Parameters...> parameters_of(Result (Class::*)(Parameters...));

/// The parameters of a function; `void` if it is generic or overloaded.
template <class Function>
auto find_parameters() {
    if constexpr (requires { detail::parameters_of(&Function::operator()); }) {
        return decltype(detail::parameters_of(&Function::operator())){};
    } else if constexpr (requires(Function function) { detail::parameters_of(function); }) {
        return decltype(detail::parameters_of(Function{})){};
    }
}

/// Whether a parameter is an `Extra`, such as a span, that is not the rule's first value.
template <class Parameters, class Values, class Extra>
inline constexpr bool leads_with = false;

template <class First, class... Others, class... Values, class Extra>
inline constexpr bool leads_with<mp::mp_list<First, Others...>, mp::mp_list<Values...>, Extra> =
    std::is_same_v<std::remove_cvref_t<First>, std::remove_const_t<Extra>> &&
    (sizeof...(Others) >= sizeof...(Values) ||
     !std::is_same_v<mp::mp_front<mp::mp_list<Values..., void>>, Extra>);

/// Writes about the first written rule that has a signature.
template <class G, int Signature, class Reducer = reducer_of<G, Signature>>
struct rule_wording;

template <class G, int Signature, int Action, int Left, std::size_t... Positions, int... Types>
struct rule_wording<G, Signature, reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>>> {
    using function = function_of<G, Action, Left>;
    using values = mp::mp_list<value_type<G, Types>...>;
    static constexpr int index = written_signatures_of<G>().first_rule[Signature] - 1;
    static constexpr int value_count = sizeof...(Types);

    message text;

    consteval explicit rule_wording(std::string_view heading) {
        write_rule(text << heading << '\n', written_of<G>().source, index);
        text << '\n';
    }

    /// The name of the symbol that has the rule's value of that number.
    static consteval std::string_view symbol(int number) {
        constexpr int positions[] = {int{Positions}..., 0};
        const auto& source = written_of<G>().source;
        return source.name(source.right_sides[source.rules[index].right.first + positions[number]]);
    }

    static consteval std::string_view left() {
        return written_of<G>().source.name(written_of<G>().source.rules[index].left);
    }

    consteval void write_values() {
        for (int number = 0; number < value_count; ++number)
            write_name(text << (number == 0 ? "the values of " : ", "), symbol(number));
        if (value_count == 0) text << "no values";
    }

    /// `file:line: `, as editors follow it.
    consteval message& write_place() {
        // Clang names a lambda by its place, which is closer than that of the rule.
        const auto name = type_name<function>();
        if (constexpr std::string_view lambda = "(lambda at ";
            text_before(name.view(), lambda).size() < name.view().size() && name.view().ends_with(')')) {
            const std::string_view place =
                name.view().substr(text_before(name.view(), lambda).size() + lambda.size());
            return text << place.substr(0, place.size() - 1) << ": ";
        }
        const entry& rule = G::rules.entries[written_of<G>().entry_of_rule[index]];
        if (rule.key != 0) text << rule.name.characters << ':' << static_cast<int>(rule.key) << ": ";
        return text;
    }

    template <class Parameters, std::size_t Skipped = 0>
    consteval void write_difference() {
        if constexpr (std::is_void_v<Parameters>) {
            text << "the action must take " << value_count << (value_count == 1 ? " value" : " values");
            [[maybe_unused]] const char* before = ": ";
            ((text << before << type_name<value_type<G, Types>>().view(), before = ", "), ...);
        } else if constexpr (Skipped < 2 &&
                             (leads_with<Parameters, values, span> ||
                              (Skipped == 0 && leads_with<Parameters, values, context_of<G>>))) {
            write_difference<mp::mp_rest<Parameters>, Skipped + 1>();
        } else {
            constexpr std::size_t count = mp::mp_size<Parameters>::value;
            text << "the action takes " << int{count} << (count == 1 ? " value" : " values")
                 << ", and the rule has " << value_count;
            write_first_difference<Parameters, 0>(int{Skipped});
        }
    }

    template <class Parameters, std::size_t Number>
    consteval void write_first_difference([[maybe_unused]] int leading) {
        if constexpr (Number < sizeof...(Types)) {
            using value = mp::mp_at_c<values, Number>;
            using parameter = mp::mp_at_c<mp::mp_push_back<Parameters, void>, Number>;
            if constexpr (std::is_convertible_v<value, parameter>) {
                write_first_difference<Parameters, Number + 1>(leading);
            } else {
                text << "\nparameter " << leading + int{Number} + 1 << " is "
                     << (std::is_void_v<parameter> ? std::string_view{"missing"}
                                                   : type_name<parameter>().view())
                     << ", but must take " << type_name<value>().view();
                write_name(text << ", the value of ", symbol(int{Number}));
            }
        } else if constexpr (Number < mp::mp_size<Parameters>::value) {
            text << "\nparameter " << leading + int{Number} + 1 << " is one too many; literals have no value";
        }
    }
};

template <class G, int Signature>
struct misfit_check {
    static consteval message problem() {
        using action = reducer_of<G, Signature>;
        rule_wording<G, Signature> words{action::fit == misfit::no_action
                                             ? "this rule needs an action:"
                                             : "the action does not fit the rule"};
        if constexpr (action::fit == misfit::no_action) {
            words.text << "the value of " << words.left() << " cannot be made from ";
            words.write_values();
        } else if constexpr (action::fit == misfit::result) {
            words.text << "its result does not convert to the value of " << words.left() << '\n';
            words.write_place() << "the action returns " << type_name<typename action::result>().view()
                                << ", but must return " << type_name<typename action::left>().view();
        } else {
            words.text << "it must take, by value or as rvalues, ";
            words.write_values();
            words.text << '\n';
            words.write_place();
            words
                .template write_difference<decltype(find_parameters<typename decltype(words)::function>())>();
        }
        return words.text;
    }
};

} // namespace constlr::detail
