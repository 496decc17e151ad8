// The words for an action that does not fit its rule. A grammar without one instantiates none of this.
#pragma once

#include <constlr/compile/mistake_list.hpp>
#include <constlr/compile/semantics.hpp>
#include <constlr/grammar/item_text.hpp>
#include <constlr/support/type_name.hpp>

#include <string_view>
#include <type_traits>

namespace constlr::detail {

template <class Result, class... Parameters>
mp::mp_list<Parameters...> parameters_of(Result (*)(Parameters...));
/// For a function that is generic or overloaded.
void parameters_of(const auto&);

/// Whether a parameter is an `Extra`, such as a span, that is not the rule's first value.
template <class Parameters, class Values, class Extra>
inline constexpr bool leads_with = false;

template <class First, class... Others, class... Values, class Extra>
inline constexpr bool leads_with<mp::mp_list<First, Others...>, mp::mp_list<Values...>, Extra> =
    std::is_same_v<std::remove_cvref_t<First>, std::remove_const_t<Extra>> &&
    (sizeof...(Others) >= sizeof...(Values) ||
     !std::is_same_v<mp::mp_front<mp::mp_list<Values..., void>>, Extra>);

/// Writes about a written rule that has this signature.
template <class G, int Signature, class Reducer = reducer_of<numbered<G>, Signature>>
struct rule_wording;

template <class G, int Signature, int Action, int Left, std::size_t... Positions, int... Types>
struct rule_wording<G, Signature,
                    reducer<numbered<G>, Action, Left, mp::mp_list<operand<Positions, Types>...>>> {
    using function = function_of<numbered<G>, Action, Left>;
    using values = mp::mp_list<value_type<G, Types>...>;
    static constexpr bool is_written = Action != 0;
    /// What would be wrong without `strict()`.
    static constexpr misfit plain_fit =
        call_of<function, context_of<G>, value_type<G, Left>, false, value_type<G, Types>...>::summary.fit;
    static constexpr bool is_midway = numbered<G>::written_part(Signature, 2) == midway_rule;
    static constexpr int value_count = sizeof...(Types);
    template <class Value>
    static constexpr bool dangles = would_dangle<Value, value_type<G, Types>...>;

    int index;
    message text;

    constexpr rule_wording(int rule, std::string_view heading) : index{rule} {
        write_rule(text << (plain_fit == misfit::none ? "strict: " : "") << heading << '\n',
                   written_of<G>().source, index);
        text << '\n';
    }

    /// The name of the symbol that has the rule's value of that number.
    [[nodiscard]] consteval std::string_view symbol(int number) const {
        constexpr int positions[] = {int{Positions}..., 0};
        const auto& source = written_of<G>().source;
        return source.name(
            source.right_sides[written_of<G>().arguments_of(source.rules[index]).first + positions[number]]);
    }

    [[nodiscard]] consteval std::string_view left() const {
        return written_of<G>().source.name(written_of<G>().source.rules[index].left);
    }

    consteval void write_values() {
        for (int number = 0; number < value_count; ++number)
            write_name(text << (number == 0 ? "the values of " : ", "), symbol(number));
        if (value_count == 0) text << "no values";
    }

    template <class Parameters, std::size_t Skipped = 0>
    consteval void write_difference() {
        if constexpr (std::is_void_v<Parameters>) {
            text << "the action must take " << value_count << (value_count == 1 ? " value" : " values");
            [[maybe_unused]] const char* before = ": ";
            ((text << before << type_name<value_type<G, Types>>().view(), before = ", "), ...);
            text << "\nif it does, the mistake is in its body";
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

/// What is wrong with the items of a list, or with its fold.
constexpr const char* list_misfit(misfit fit) {
    switch (fit) {
    case misfit::no_action: return "neither push_back nor insert puts this list's items into its container";
    case misfit::fold_fails: return "a fold cannot fail; write the list's rules with actions";
    case misfit::parameters: return "a fold takes the total, and the value of an item if that has one";
    case misfit::narrowed_parameter:
        return "a parameter of the fold would lose data; take the types of the total and of the item";
    case misfit::narrowed_result:
        return "the value would lose data; give the list a wider type, or use a fold with a static_cast";
    case misfit::dangling_result: return "it would hold views of strings that are gone; let it own its text";
    default: return "a fold must return the total's type, and no string in place of a view";
    }
}

template <class G, int Signature>
struct misfit_wording {
    using action = reducer_of<numbered<G>, Signature>;
    using wording = rule_wording<G, Signature>;
    static constexpr misfit fit = action::summary.fit;

    static consteval message describe(int rule) {
        if constexpr (requires { &wording::function::collector; }) {
            return wording{rule, "the items do not fit the list"}.text << list_misfit(fit);
        } else if constexpr (requires { typename wording::function::constructed; }) {
            return about_construct(rule);
        } else if constexpr (!wording::is_written) {
            return about_default_action(rule);
        } else {
            wording words{rule, "the action does not fit the rule"};
            write_about_action(words);
            return words.text;
        }
    }

private:
    static consteval message about_default_action(int rule) {
        wording words{rule, fit == misfit::no_action ? "this rule needs an action:"
                                                     : "this rule needs an action, or it narrows:"};
        if (fit == misfit::no_action) {
            words.text << "the value of " << words.left() << " cannot be made from ";
        } else {
            words.text << type_name<typename action::left>().view() << " cannot hold all ";
        }
        words.write_values();
        if (fit != misfit::no_action)
            words.text << "\ngive " << words.left() << " a wider type, or write an action with a static_cast";
        return words.text;
    }

    static consteval message about_construct(int rule) {
        using object = typename wording::function::constructed;
        wording words{rule, "construct does not fit the rule"};
        if constexpr (fit == misfit::parameters || fit == misfit::narrowed_parameter) {
            words.text << type_name<object>().view()
                       << (fit == misfit::parameters ? " cannot be made from " : " cannot hold all ");
            words.write_values();
            if (fit == misfit::narrowed_parameter)
                words.text << "\ngive it wider members, or write an action with a static_cast";
            if (wording::template dangles<object>)
                words.text << "\nit would hold a view of a string that is gone; let it own its text";
        } else if constexpr (points_to<typename action::left, object>) {
            words.text << "the value of " << words.left() << " would not destroy all of "
                       << type_name<object>().view() << "\ngive "
                       << type_name<typename action::left::element_type>().view() << " a virtual destructor";
        } else {
            write_about_result(words);
        }
        return words.text;
    }

    static consteval void write_about_action(wording& words) {
        if constexpr (fit == misfit::parameters) {
            words.text << (wording::is_midway ? "it must take, as lvalues, "
                                              : "it must take, by value or as rvalues, ");
            words.write_values();
            words.text << '\n';
            words.template write_difference<decltype(detail::parameters_of(
                std::declval<prototype_of<typename wording::function>>()))>();
        } else if constexpr (fit == misfit::narrowed_parameter) {
            constexpr std::size_t number = action::first_narrowed();
            constexpr std::size_t leading =
                mp::mp_size<leading_arguments<context_of<G>, action::style>>::value;
            words.text << "a parameter of the action narrows a value of the rule\n";
            words.text << "parameter " << leading + number + 1 << " must take "
                       << type_name<mp::mp_at_c<typename wording::values, number>>().view()
                       << ", the value of " << words.symbol(int{number});
        } else if constexpr (fit == misfit::copied_context) {
            words.text << "it would change a copy of the context\n";
            words.text << "take the context by reference: context& or const context&";
        } else {
            write_about_result(words);
        }
    }

    static consteval void write_about_result(wording& words) {
        words.text << (fit == misfit::dropped_result ? "its result would be dropped, as there is no value of "
                       : fit == misfit::narrowed_result ? "its result would lose data as the value of "
                       : fit == misfit::dangling_result
                           ? "its result may refer to a parameter, which is gone before the value of "
                           : "its result does not convert to the value of ")
                   << words.left() << '\n';
        words.text << "the action returns " << type_name<typename action::result>().view()
                   << ", but must return " << type_name<typename action::left>().view();
        if (fit == misfit::dropped_result) words.text << ", or fallible<> to fail";
        if (fit == misfit::narrowed_result) words.text << "; use static_cast if that is meant";
        if (fit == misfit::dangling_result)
            words.text << " of text that stays; or let the value own its text";
    }
};

/// The words for a written rule whose signature does not fit. They are empty unless that is among the first
/// `Count` such signatures, since a list of mistakes is short.
template <class G, int Count = 4 * most_listed_mistakes, int Signature = action_survey<G>::next_misfit(0)>
consteval message describe_misfit([[maybe_unused]] int signature, [[maybe_unused]] int rule) {
    if constexpr (Signature == 0 || Count == 0) {
        return {};
    } else {
        if (signature == Signature) return misfit_wording<G, Signature>::describe(rule);
        return detail::describe_misfit<G, Count - 1, action_survey<G>::next_misfit(Signature)>(signature,
                                                                                               rule);
    }
}

} // namespace constlr::detail
