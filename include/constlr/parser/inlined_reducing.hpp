// Running the actions of a rule that inlining has made of several.
#pragma once

#include <constlr/dsl/notation.hpp>
#include <constlr/parser/reducing.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr::detail {

template <class G>
constexpr int final_part(int signature, int position) {
    const auto& sequences = signatures_of<G>().sequences;
    return sequences.values[sequences.begin[signature] + position];
}

template <class G>
constexpr int final_size(int signature) {
    const auto& sequences = signatures_of<G>().sequences;
    return sequences.begin[signature + 1] - sequences.begin[signature];
}

template <int Number, class First, class... Rest>
CONSTLR_INLINE constexpr auto& nth([[maybe_unused]] First& first, [[maybe_unused]] Rest&... rest) {
    if constexpr (Number == 0) {
        return first;
    } else {
        return detail::nth<Number - 1>(rest...);
    }
}

/// The value that `Slot` names (see `inlined_signature`). The first `Length` slots are the right side on the
/// stack; the others are the results of the actions that have run.
template <int Slot, int Length, int Type, class Entry, class... Made>
CONSTLR_INLINE constexpr auto&& take_slot([[maybe_unused]] Entry* first, [[maybe_unused]] Made&... made) {
    if constexpr (Slot < Length) {
        return std::move(detail::member<std::size_t{Type}>(first[Slot].value));
    } else {
        return std::move(detail::nth<Slot - Length>(made...));
    }
}

/// The reducer of the call that starts at position `At` of an `inlined_signature`; `void` after the last.
template <class G, int Signature, int At, bool = (At < final_size<G>(Signature))>
struct call_at {
    using type = reducer_of<G, final_part<G>(Signature, At)>;
};

template <class G, int Signature, int At>
struct call_at<G, Signature, At, false> {
    using type = void;
};

/// Each call keeps its value in a local variable, and hands all that have been made to the next.
template <class G, int Signature>
class inlined_reducing {
    using layout = inlined_signature;
    static constexpr int part(int position) { return final_part<G>(Signature, position); }
    static constexpr int length = final_part<G>(Signature, layout::length);

    template <int At>
    using next_call = typename call_at<G, Signature, At>::type*;

public:
    template <class Machine, class Entry>
    CONSTLR_INLINE static constexpr bool apply(Machine& machine, std::size_t /*move*/, Entry* first,
                                               [[maybe_unused]] Entry* top, span whole) {
        if constexpr (Entry::owning) machine.entries.top = top;
        constexpr int at = layout::header_size + length;
        return run<at>(next_call<at>{}, machine, first, whole);
    }

private:
    /// Makes the call at position `At`, and those after it. `whole` is the span of the rule.
    template <int At, int Action, int Left, std::size_t... Positions, int... Types, class Machine,
              class Entry, class... Made>
    CONSTLR_INLINE static constexpr bool
    run(reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>>* called, Machine& machine,
        Entry* first, span whole, Made&... made) {
        using signature = std::remove_pointer_t<decltype(called)>;
        using left = typename signature::left;
        constexpr int first_slot = At + layout::call_size;
        constexpr int next = first_slot + right_side_length<G>(part(At));
        constexpr int begin = part(At + layout::first_position);
        constexpr int end = part(At + layout::last_position);
        [[maybe_unused]] span where = whole;
        if constexpr (end - begin < length && (takes_span(signature::style) || signature::summary.fallible))
            where = machine.span_of(first + begin, first + end);
        if constexpr (signature_part<G>(part(At), 2) != 0) machine.resumed = true;
        [[maybe_unused]] auto function = signature::function::value;
        if constexpr (std::is_same_v<decltype(function), covered_text>) {
            std::string_view text{machine.text + where.begin, where.end - where.begin};
            return run<next>(next_call<next>{}, machine, first, whole, made..., text);
        } else if constexpr (std::is_void_v<typename signature::result>) {
            detail::call<signature::style>(
                function, machine.options.context, where,
                detail::take_slot<part(first_slot + int{Positions}), length, Types>(first, made...)...);
            nothing none;
            return run<next>(next_call<next>{}, machine, first, whole, made..., none);
        } else {
            decltype(auto) result = detail::call<signature::style>(
                function, machine.options.context, where,
                detail::take_slot<part(first_slot + int{Positions}), length, Types>(first, made...)...);
            if constexpr (std::is_same_v<decltype(result), left>) {
                return run<next>(next_call<next>{}, machine, first, whole, made..., result);
            } else {
                bool succeeds = false;
                const auto go_on = [&](auto&& value) {
                    succeeds = run<next>(next_call<next>{}, machine, first, whole, made..., value);
                };
                if (!detail::unwrap<left>(static_cast<decltype(result)&&>(result), machine.reason, go_on))
                    machine.failed = where;
                return succeeds;
            }
        }
    }

    /// After the last call, the rule's value takes the place of those on the stack.
    template <int At, class Machine, class Entry, class... Made>
    CONSTLR_INLINE static constexpr bool run(void* /*no_call*/, [[maybe_unused]] Machine& machine,
                                             [[maybe_unused]] Entry* first, [[maybe_unused]] span whole,
                                             [[maybe_unused]] Made&... made) {
        if constexpr (constexpr int left = part(layout::left_type); left == 0) {
            if constexpr (Entry::owning) {
                destroy_values(first, std::make_integer_sequence<int, length>{});
                first->type = 0;
            }
        } else {
            auto value = detail::take_slot<part(layout::result_slot), length, left>(first, made...);
            if constexpr (Entry::owning) {
                destroy_values(first, std::make_integer_sequence<int, length>{});
                if constexpr (!moves_safely<decltype(value)>) machine.entries.top = first;
            }
            first->template emplace<std::size_t{left}>(std::move(value));
        }
        if constexpr (Entry::has_span) first->where = whole;
        return true;
    }

    template <class Entry, int... Positions>
    CONSTLR_INLINE static constexpr void
    destroy_values([[maybe_unused]] Entry* first, std::integer_sequence<int, Positions...> /*positions*/) {
        (detail::destroy(
             detail::member<std::size_t{part(layout::header_size + Positions)}>(first[Positions].value)),
         ...);
    }
};

/// The number of the written rule's signature that a final one is; 0 if it is made of several.
template <class G>
constexpr int written_signature(int signature) {
    if constexpr (inlines<G>) {
        return final_size<G>(signature) == 1 ? final_part<G>(signature, 0) : 0;
    } else {
        return signature;
    }
}

/// What a reduction with that signature does to the values on the stack.
template <class G, int Signature, int Written = Signature == 0 ? 0 : written_signature<G>(Signature),
          bool Resumes = Written != 0 && signature_part<G>(Written, 2) != 0>
struct reducing_for : reducing<reducer_of<G, Written>> {};

template <class G, int Signature, int Written>
struct reducing_for<G, Signature, Written, true> : resuming<reducing<reducer_of<G, Written>>> {};

template <class G, int Signature>
struct reducing_for<G, Signature, 0, false> : inlined_reducing<G, Signature> {};

template <class G>
struct reducing_for<G, 0, 0, false> : reducing<void> {};

} // namespace constlr::detail
