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

template <class G>
struct forgotten_action_check {
    /// The index of the first rule that has symbols, none with a value, and no action to make its own; else
    /// -1.
    template <class... Values>
    static constexpr int first_rule(mp::mp_list<Values...> /*values*/) {
        const bool may_be_blank[] = {true, (!is_strict<G> && has_blank_value<Values>)...};
        const auto& written = written_of<G>();
        const auto& source = written.source;
        for (int index = 0; index < source.rule_count; ++index) {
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

    static constexpr int found = first_rule(typename rules_type<G>::values{});

    static constexpr message problem() {
        using left = value_type<G, written_of<G>().bindings[written_of<G>().source.rules[found].left].type>;
        message text;
        write_rule(text << (is_strict<G> ? "strict: " : "") << "this rule needs an action:\n",
                   written_of<G>().source, found);
        return text << "\nno symbol of it has a value from which to make " << type_name<left>().view()
                    << "\nwrite: rule >> [] { return value; }";
    }
};

/// If a rule lacks its action, this is the compile error that says so.
template <class G>
consteval bool has_no_forgotten_action() {
    if constexpr (forgotten_action_check<G>::found >= 0) return refuse(error_of<forgotten_action_check<G>>);
    return true;
}

} // namespace constlr::detail
