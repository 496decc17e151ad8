// The check for a rule without an action that would make a value out of nothing, as `flag("on")` would.
#pragma once

#include <constlr/compile/semantics.hpp>
#include <constlr/grammar/item_text.hpp>
#include <constlr/support/type_name.hpp>

#include <optional>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// Whether `T{}` is the natural value of some punctuation, such as `[]`: it holds nothing. A string, or a
/// class that can be made from one, would more likely be meant to hold the text.
template <class T>
inline constexpr bool has_blank_value =
    std::is_empty_v<T> || std::is_null_pointer_v<T> || requires(T container) {
        container.begin() == container.end();
        requires !std::is_convertible_v<const char*, T> && !requires { typename T::traits_type; };
        requires !requires { std::tuple_size<T>::value; };
    };

template <class T>
inline constexpr bool has_blank_value<std::optional<T>> = true;

template <class G, class Values = typename rules_type<G>::values>
struct forgotten_actions;

template <class G, class... Values>
struct forgotten_actions<G, mp::mp_list<Values...>> {
    /// The index of the first rule from that one on that has symbols, none with a value, and no action to
    /// make its own; else -1.
    static consteval int next_rule(int from) {
        const bool may_be_blank[] = {true, (!is_strict<G> && has_blank_value<Values>)...};
        const auto& written = written_of<G>();
        const auto& source = written.source;
        for (int index = from; index < source.rule_count; ++index) {
            if (written.actions[index] != 0) continue;
            const declared_rule& rule = source.rules[index];
            bool is_forgotten =
                rule.right.first < rule.right.last && !may_be_blank[written.bindings[rule.left].type];
            for (int position = rule.right.first; is_forgotten && position < rule.right.last; ++position) {
                const declared_id symbol = source.right_sides[position];
                is_forgotten =
                    written.bindings[symbol].type == 0 && (symbol != declared_error || is_strict<G>);
            }
            if (is_forgotten) return index;
        }
        return -1;
    }

    static consteval message describe(int index) {
        const auto& written = written_of<G>();
        message text;
        write_rule(text << (is_strict<G> ? "strict: " : "") << "this rule needs an action:\n", written.source,
                   index);
        text << "\nno symbol of it has a value from which to make ";
        write_type<void, Values...>(text, written.bindings[written.source.rules[index].left].type);
        return text << "\nwrite: rule >> [] { return value; }";
    }

private:
    template <class First, class... Others>
    static consteval void write_type(message& text, int number) {
        if (number == 0) text << type_name<First>().view();
        if constexpr (sizeof...(Others) > 0) write_type<Others...>(text, number - 1);
    }
};

} // namespace constlr::detail
