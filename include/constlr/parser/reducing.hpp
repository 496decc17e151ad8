// Running a rule's action on the stack.
#pragma once

#include <constlr/compile/semantics.hpp>
#include <constlr/parser/value_union.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>

namespace constlr::detail {

/// Makes a `Value` of what a user's function returned, and hands it to `keep`. Returns false, with
/// the reason in `reason`, if the function failed.
template <class Value, class Result, class Keep>
CONSTLR_INLINE constexpr bool unwrap(Result&& result, [[maybe_unused]] std::optional<failure>& reason,
                                     [[maybe_unused]] Keep keep) {
    if constexpr (expected_like<std::remove_cvref_t<Result>, Value>) {
        if (!result.has_value()) [[unlikely]] {
            reason.emplace(detail::failure_of(result));
            return false;
        }
    }
    if constexpr (always_fails<Result, Value>) {
        reason.emplace(detail::failure_of(result));
    } else if constexpr (std::is_void_v<Value>) {
        keep(nothing{});
    } else if constexpr (expected_like<std::remove_cvref_t<Result>, Value>) {
        // What the user only lends must stay theirs.
        using content =
            std::conditional_t<std::is_lvalue_reference_v<Result>, decltype(*result), content_of<Result>>;
        keep(static_cast<Value>(static_cast<content>(*result)));
    } else {
        keep(static_cast<Value>(static_cast<Result&&>(result)));
    }
    return !always_fails<Result, Value>;
}

/// Signature 0, which leaves the values alone.
template <class Reducer>
struct reducing {
    template <class Machine, class Entry>
    CONSTLR_INLINE static constexpr bool apply(Machine& /*machine*/, std::size_t /*move*/,
                                               [[maybe_unused]] Entry* first, Entry* /*top*/,
                                               [[maybe_unused]] span where) {
        if constexpr (Entry::has_span) first->where = where;
        return true;
    }
};

template <class G, int Action, int Left, std::size_t... Positions, int... Types>
struct reducing<reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>>> {
    using signature = reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>>;
    using left = typename signature::left;
    using result = typename signature::result;

    /// Replaces the values of a right side, from `first` to `top`, with that of its left side. If the
    /// action fails or throws, they are all still there.
    template <class Machine, class Entry>
    CONSTLR_INLINE static constexpr bool apply([[maybe_unused]] Machine& machine, std::size_t /*move*/,
                                               Entry* first, [[maybe_unused]] Entry* top,
                                               [[maybe_unused]] span where) {
        if constexpr (Entry::owning) machine.entries.top = top;
        auto function = signature::function::value;
        if constexpr (signature::style == calling::plain && !Entry::owning && Left != 0 &&
                      std::is_same_v<result, left>) {
            // The commonest case, without the functions that the others instantiate for each rule.
            first->template emplace<Left>(
                function(std::move(detail::member<Types>(first[Positions].value))...));
        } else if constexpr (std::is_void_v<result>) {
            detail::call<signature::style>(function, machine.options.context, where,
                                           std::move(detail::member<Types>(first[Positions].value))...);
            replace(machine, first, nothing{});
        } else if constexpr (std::is_same_v<result, left>) {
            replace(
                machine, first,
                detail::call<signature::style>(function, machine.options.context, where,
                                               std::move(detail::member<Types>(first[Positions].value))...));
        } else if (!detail::unwrap<left>(detail::call<signature::style>(
                                             function, machine.options.context, where,
                                             std::move(detail::member<Types>(first[Positions].value))...),
                                         machine.reason, [&]<class Value>(Value&& value) {
                                             replace(machine, first, static_cast<Value&&>(value));
                                         })) [[unlikely]] {
            machine.failed = where;
            return false;
        }
        if constexpr (Entry::has_span) first->where = where;
        return true;
    }

private:
    template <class Machine, class Entry, class Value>
    CONSTLR_INLINE static constexpr void replace([[maybe_unused]] Machine& machine,
                                                 [[maybe_unused]] Entry* first,
                                                 [[maybe_unused]] Value&& value) {
        if constexpr (Entry::owning) {
            (detail::destroy(detail::member<Types>(first[Positions].value)), ...);
            if constexpr (!std::is_nothrow_move_constructible_v<Value>) machine.entries.top = first;
            if constexpr (Left == 0) first->type = 0;
        }
        if constexpr (Left != 0) first->template emplace<Left>(static_cast<Value&&>(value));
    }
};

/// The action of a rule that has `resume()`.
template <class Action>
struct resuming {
    template <class Machine, class Entry>
    CONSTLR_INLINE static constexpr bool apply(Machine& machine, std::size_t move, Entry* first, Entry* top,
                                               span where) {
        machine.resumed = true;
        return Action::apply(machine, move, first, top, where);
    }
};

} // namespace constlr::detail
