// Running a rule's action on the stack.
#pragma once

#include <constlr/compile/semantics.hpp>
#include <constlr/dsl/unwrap.hpp>
#include <constlr/parser/sinks/value_union.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

/// Calls the function of a reducer with the values of its right side. `finish` gets the value of the left
/// side, or `nothing`. Returns false, with the reason in the sink, if the function fails.
template <class Reducer, class Sink, class Finish, class... Values>
CONSTLR_INLINE constexpr bool call_action(Sink& sink, span where, Finish finish, Values&&... values) {
    auto function = Reducer::function::value;
    if constexpr (std::is_void_v<typename Reducer::result>) {
        detail::call<Reducer::style>(function, sink.context, where, static_cast<Values&&>(values)...);
        return finish(nothing{});
    } else if constexpr (std::is_same_v<typename Reducer::result, typename Reducer::left>) {
        return finish(
            detail::call<Reducer::style>(function, sink.context, where, static_cast<Values&&>(values)...));
    } else {
        bool succeeds = false;
        if (!detail::unwrap<typename Reducer::left>(
                detail::call<Reducer::style>(function, sink.context, where, static_cast<Values&&>(values)...),
                sink.reason, [&]<class Value>(Value&& value) {
                    succeeds = finish(static_cast<Value&&>(value));
                })) [[unlikely]]
            sink.failed_at = where;
        return succeeds;
    }
}

/// Destroys the values of a right side, and puts that of its left side in their place.
template <class Entry, int Left, class... Operands>
struct replacing;

template <class Entry, int Left, std::size_t... Positions, int... Types>
struct replacing<Entry, Left, operand<Positions, Types>...> {
    Entry* first;

    template <class Value>
    CONSTLR_INLINE constexpr bool operator()([[maybe_unused]] Value&& value) const {
        if constexpr (Entry::owning) {
            (detail::destroy(detail::member<Types>(first[Positions].value)), ...);
            // If the move throws, the stack must not destroy those again.
            if constexpr (!moves_safely<std::remove_cvref_t<Value>>) ((first[Positions].type = 0), ...);
            if constexpr (Left == 0) first->type = 0;
        }
        if constexpr (Left != 0) first->template emplace<Left>(static_cast<Value&&>(value));
        return true;
    }
};

/// The action of a rule that leaves the values alone.
struct no_action {
    template <class Machine, class Entry>
    CONSTLR_EXPAND static constexpr bool apply(Machine& /*machine*/, Entry* /*first*/, Entry* /*top*/,
                                               std::size_t /*move*/) {
        return true;
    }
};

/// The context or the span, by its type in `leading_arguments`.
template <class Argument, class Context>
CONSTLR_INLINE constexpr auto& leading_argument([[maybe_unused]] Context* context,
                                                [[maybe_unused]] span& where) {
    if constexpr (std::is_reference_v<Argument>) {
        return *context;
    } else {
        return where;
    }
}

/// The action of a rule as it was written.
template <class Reducer, class Leading = typename Reducer::leading>
struct reducing;

template <class Numbered, int Action, int Left, std::size_t... Positions, int... Types, class... Leading>
struct reducing<reducer<Numbered, Action, Left, mp::mp_list<operand<Positions, Types>...>>,
                mp::mp_list<Leading...>> {
    using signature = reducer<Numbered, Action, Left, mp::mp_list<operand<Positions, Types>...>>;

    template <class Machine, class Entry>
    CONSTLR_INLINE static constexpr bool apply([[maybe_unused]] Machine& machine, Entry* first,
                                               [[maybe_unused]] Entry* top,
                                               [[maybe_unused]] std::size_t move) {
        [[maybe_unused]] span where{};
        if constexpr (takes_span(signature::style) || signature::summary.fallible)
            where = machine.span_of(first, top);
        if constexpr (!Entry::owning && Left != 0 &&
                      std::is_same_v<typename signature::result, typename signature::left>) {
            // The commonest case, without the functions that the others instantiate for each rule.
            auto function = signature::function::value;
            first->template emplace<Left>(function(
                detail::leading_argument<Leading>(machine.sink.context, where)...,
                static_cast<value_in<Numbered, Types>&&>(detail::member<Types>(first[Positions].value))...));
            return true;
        } else {
            return detail::call_action<signature>(
                machine.sink, where, replacing<Entry, Left, operand<Positions, Types>...>{first},
                std::move(detail::member<Types>(first[Positions].value))...);
        }
    }
};

/// The action of a `midway`, which has `Before` symbols before it. Their values stay on the stack.
template <class Reducer, int Before>
struct reducing_midway;

template <class Numbered, int Action, int Left, std::size_t... Positions, int... Types, int Before>
struct reducing_midway<reducer<Numbered, Action, Left, mp::mp_list<operand<Positions, Types>...>>, Before> {
    template <class Machine, class Entry>
    CONSTLR_EXPAND static constexpr bool apply(Machine& machine, Entry* first, Entry* top,
                                               [[maybe_unused]] std::size_t move) {
        Entry* const rule = first - Before;
        return detail::call_action<
            reducer<Numbered, Action, Left, mp::mp_list<operand<Positions, Types>...>>>(
            machine.sink, machine.span_of(rule, top), replacing<Entry, Left>{first},
            argument<Types>(rule[Positions])...);
    }

private:
    template <int Type, class Entry>
    CONSTLR_EXPAND static constexpr decltype(auto) argument(Entry& entry) {
        if constexpr (Type > 0) {
            return detail::member<Type>(entry.value);
        } else if constexpr (Type == -1) {
            return located<>{entry.where};
        } else {
            return value_in<Numbered, Type>{detail::member<-1 - Type>(entry.value), entry.where};
        }
    }
};

/// The action of a rule that has `resume()`.
template <class Action>
struct resuming {
    template <class Machine, class Entry>
    CONSTLR_EXPAND static constexpr bool apply(Machine& machine, Entry* first, [[maybe_unused]] Entry* top,
                                               [[maybe_unused]] std::size_t move) {
        machine.sink.has_resumed = true;
        return Action::apply(machine, first, top, move);
    }
};

} // namespace constlr::detail
