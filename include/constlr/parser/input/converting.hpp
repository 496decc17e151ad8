// Making a terminal's value from text or from a user's token.
#pragma once

#include <constlr/parser/reducing.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/text/numbers.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// The conversions from text that nobody has to write.
template <class Value>
struct text_conversion {
    constexpr Value operator()(std::string_view text) const
        requires(!std::is_arithmetic_v<Value> && std::is_constructible_v<Value, std::string_view>)
    {
        return Value(text);
    }

    constexpr fallible<Value> operator()(std::string_view text) const
        requires std::is_same_v<Value, char>
    {
        if (text.size() != 1) return failure{"not a single character"};
        return text[0];
    }
};

/// Numbers are converted by `read_number`, straight into the stack.
template <class Value>
concept number_like =
    std::is_arithmetic_v<Value> && !std::is_same_v<Value, char> && !std::is_same_v<Value, bool>;

template <class G, int Number, class Argument>
consteval bool takes() {
    if constexpr (Number == 0) {
        return false;
    } else {
        return calling_of<action_type<G, Number>, context_of<G>, Argument>() != calling::impossible;
    }
}

/// The terminals that share a type and conversions.
template <class G, int Converter>
struct converter {
    static constexpr symbol_id terminal = converters_of<G>().first_terminal[Converter];
    static constexpr symbol_binding binding = binding_of<G>(terminal);
    using value = value_type<G, binding.type>;

    /// The user's conversion that takes an `Argument`, or 0.
    template <class Argument>
    static constexpr int number =
        takes<G, binding.conversion, Argument>()          ? binding.conversion
        : takes<G, binding.second_conversion, Argument>() ? binding.second_conversion
                                                          : 0;

    template <class Argument>
    static constexpr bool reads_number =
        number_like<value> && number<Argument> == 0 && std::is_convertible_v<Argument, std::string_view>;

    template <class Argument>
    static constexpr auto function() {
        if constexpr (number<Argument> != 0) {
            return user_function<G, number<Argument>>::value;
        } else {
            return text_conversion<value>{};
        }
    }

    template <class Argument>
    static constexpr bool converts() {
        using function_type = decltype(function<Argument>());
        constexpr calling style = calling_of<function_type, context_of<G>, Argument>();
        if constexpr (style == calling::impossible || (number<Argument> == 0 && style != calling::plain)) {
            return reads_number<Argument>;
        } else {
            using result = result_of<style, function_type, context_of<G>, Argument>;
            return gives<result, value> || may_fail<result, value>;
        }
    }

    /// Puts the value into `entry`, or the reason for failing into the machine; a number gives none. If the
    /// argument is part of a longer text, `slack` more bytes of that follow it.
    template <class Machine, class Argument>
    CONSTLR_INLINE static constexpr bool convert(Machine& machine, Argument&& argument,
                                                 [[maybe_unused]] span where, typename Machine::entry& entry,
                                                 [[maybe_unused]] std::size_t slack = 0) {
        if constexpr (reads_number<Argument>) {
            value made{};
            const std::string_view text = argument;
            if (!read_number(text, text.data() + text.size() + slack, made)) [[unlikely]] {
                machine.reason.reset();
                return false;
            }
            entry.template emplace<binding.type>(static_cast<value&&>(made));
            return true;
        } else {
            auto conversion = function<Argument>();
            constexpr calling style = calling_of<decltype(conversion), context_of<G>, Argument>();
            return detail::unwrap<value>(
                detail::call<style>(conversion, machine.options.context, where,
                                    static_cast<Argument&&>(argument)),
                machine.reason, [&](value&& made) { entry.template emplace<binding.type>(std::move(made)); });
        }
    }
};

template <class G>
inline constexpr int converter_count = converters_of<G>().converter_count;

template <class G>
inline constexpr auto converter_of =
    exact_copy<narrowest<converter_count<G>>, grammar_of<G>().terminal_count>(
        converters_of<G>().converter_of);

/// The first terminal whose converter `Check::fits<Converter>()` rejects, and the check's `remedy`.
/// A check may also have its own `complaint`.
template <class G, class Check, class Indices = std::make_integer_sequence<int, converter_count<G> - 1>>
struct conversion_survey;

template <class G, class Check, int... Indices>
struct conversion_survey<G, Check, std::integer_sequence<int, Indices...>> {
    static constexpr message problem() {
        constexpr bool fits[] = {true, Check::template fits<Indices + 1>()...};
        const char* complaint = "no conversion, or more than one, makes the value of the terminal";
        if constexpr (requires { Check::complaint; }) complaint = Check::complaint;
        message text;
        for (int index = 0; index < converter_count<G> && text.empty(); ++index) {
            if (fits[index]) continue;
            text << complaint << '\n'
                 << grammar_of<G>().name(converters_of<G>().first_terminal[index]) << '\n'
                 << Check::remedy;
        }
        return text;
    }
};

} // namespace constlr::detail
