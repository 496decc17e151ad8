// Making a terminal's value from text or from a user's token.
#pragma once

#include <constlr/compile/mistake_list.hpp>
#include <constlr/compile/semantics.hpp>
#include <constlr/dsl/unwrap.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/support/dispatch.hpp>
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

    /// What is wrong with making the value from an `Argument`.
    template <class Argument>
    static constexpr misfit misfit_from() {
        if constexpr (reads_number<Argument>) {
            return misfit::none;
        } else if constexpr (number<Argument> == 0) {
            return takes_only<text_conversion<value>, Argument> ? misfit::none : misfit::parameters;
        } else {
            // A token outlasts its conversion, so a result may refer to it.
            constexpr misfit fit = call_of<action_type<G, number<Argument>>, context_of<G>, value,
                                           is_strict<G>, Argument>::summary.fit;
            return fit == misfit::dangling_result ? misfit::none : fit;
        }
    }

    /// Whether making the value from text can fail; whether the user's function for that takes the context.
    static constexpr call_summary from_text() {
        if constexpr (reads_number<std::string_view>) {
            return {misfit::none, calling::plain, true};
        } else {
            return call_of<decltype(function<std::string_view>()), context_of<G>, value, false,
                           std::string_view>::summary;
        }
    }

    /// Puts the value into `slot`, or the reason for failing into the sink; a number gives none. If the
    /// argument is part of a longer text, `slack` more bytes of that follow it.
    template <class Sink, class Argument, class Slot>
    CONSTLR_INLINE static constexpr bool convert(Sink& sink, Argument&& argument, [[maybe_unused]] span where,
                                                 Slot& slot, [[maybe_unused]] std::size_t slack = 0) {
        if constexpr (reads_number<Argument>) {
            value made{};
            const std::string_view text = argument;
            if (!read_number(text, text.data() + text.size() + slack, made)) [[unlikely]] {
                sink.reason.reset();
                return false;
            }
            slot.template emplace<binding.type>(static_cast<value&&>(made));
            return true;
        } else {
            auto conversion = function<Argument>();
            constexpr calling style = calling_of<decltype(conversion), context_of<G>, Argument>();
            return detail::unwrap<value>(
                detail::call<style>(conversion, sink.context, where, static_cast<Argument&&>(argument)),
                sink.reason, [&](value&& made) { slot.template emplace<binding.type>(std::move(made)); });
        }
    }
};

template <class G>
inline constexpr int converter_count = converters_of<G>().converter_count;

template <class G>
inline constexpr auto converter_of =
    exact_copy<narrowest<converter_count<G>>, grammar_of<G>().terminal_count>(
        converters_of<G>().converter_of);

template <class G, class Converters = std::make_integer_sequence<int, converter_count<G> - 1>>
struct text_conversions;

/// All of a grammar's conversions from text, taken together.
template <class G, int... Converters>
struct text_conversions<G, std::integer_sequence<int, Converters...>> {
    static constexpr bool can_fail = (converter<G, Converters + 1>::from_text().fallible || ...);
    /// Whether one that can fail takes the context.
    static constexpr bool fail_by_context =
        ((converter<G, Converters + 1>::from_text().fallible &&
          takes_context(converter<G, Converters + 1>::from_text().style)) ||
         ...);
};

/// For `dispatch`: has the source make a value with each converter, if the sink `converts` with that.
template <class G>
struct conversions {
    template <std::size_t Number, class Sink, class Slot, class Source, class Position>
    CONSTLR_INLINE static constexpr bool
    at([[maybe_unused]] Sink& sink, [[maybe_unused]] Slot& slot, [[maybe_unused]] std::size_t terminal,
       [[maybe_unused]] Source& source, [[maybe_unused]] Position position) {
        if constexpr (Sink::template converts<converter<G, Number>>)
            return source.template make_value<converter<G, Number>>(sink, position, terminal, slot);
        return true;
    }
};

/// Puts the value of the token that was read, if it has one, into a slot. Returns false if its conversion
/// fails.
template <class G, class Sink, class Slot, class Source, class Position>
CONSTLR_INLINE constexpr bool
convert_token([[maybe_unused]] Sink& sink, [[maybe_unused]] Slot& slot, [[maybe_unused]] std::size_t terminal,
              [[maybe_unused]] Source& source, [[maybe_unused]] Position position) {
    if constexpr (1 < converter_count<G>) {
        if (const std::size_t number = converter_of<G>.at[terminal]; number != 0)
            return detail::dispatch<conversions<G>, 1, converter_count<G>>(number, sink, slot, terminal,
                                                                           source, position);
    }
    return true;
}

/// The words before and after the name of a terminal in a compile error. Empty if nothing is wrong.
struct complaint {
    const char* before = "";
    const char* after = "";
};

/// `remedy` is for a conversion that is missing.
constexpr complaint about_conversion(misfit fit, const char* remedy) {
    switch (fit) {
    case misfit::none: return {};
    case misfit::copied_context:
        return {"the conversion of this terminal would change a copy of the context:",
                "take the context by reference: context& or const context&"};
    case misfit::narrowed_parameter:
    case misfit::narrowed_result:
        return {"the conversion of this terminal would lose data:",
                "take the token's type and return the terminal's; use static_cast if that is meant"};
    default: return {"no conversion, or more than one, makes the value of the terminal", remedy};
    }
}

/// The terminals about whose converter `Check::examine<Converter>()` has a `complaint`.
template <class G, class Check, class Indices = std::make_integer_sequence<int, converter_count<G> - 1>>
struct conversion_survey;

template <class G, class Check, int... Indices>
struct conversion_survey<G, Check, std::integer_sequence<int, Indices...>> {
    static constexpr bool finds_none = all_hold<(Check::template examine<Indices + 1>().before[0] == 0)...>;

    static constexpr auto problem() {
        if constexpr (finds_none) {
            return message{};
        } else {
            constexpr complaint found[] = {{}, Check::template examine<Indices + 1>()...};
            const auto& input = grammar_of<G>();
            mistake_list<> list;
            for (int terminal = 0; terminal < input.terminal_count; ++terminal) {
                const complaint words = found[converters_of<G>().converter_of[terminal]];
                if (words.before[0] == 0) continue;
                message text;
                if (!list.is_full())
                    text << words.before << '\n' << input.name(symbol_id{terminal}) << '\n' << words.after;
                list.add(lowered_of<G>(), input.declaration_of[terminal], text);
            }
            return list.text();
        }
    }
};

/// Refuses a terminal whose value is a view, where the text does not last.
template <class G>
struct view_check {
    template <int Converter>
    static constexpr complaint examine() {
        if (!holds_view<typename converter<G, Converter>::value>) return {};
        return {"in a push parser, this terminal would point into freed text:",
                "give it a value that owns its text, such as std::string"};
    }
};

template <class G>
consteval bool any_terminal_holds_view() {
    return !conversion_survey<G, view_check<G>>::finds_none;
}

} // namespace constlr::detail
