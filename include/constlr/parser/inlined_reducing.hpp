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

/// Each call keeps its value in a local variable, and hands all that have been made to the next.
template <class G, int Signature>
class inlined_reducing {
    using layout = inlined_signature;
    template <int Position>
    static constexpr int part = final_part<G>(Signature, Position);
    static constexpr int length = part<layout::length>;

public:
    template <class Machine, class Entry>
    CONSTLR_INLINE static constexpr bool apply(Machine& machine, std::size_t /*move*/, Entry* first,
                                               [[maybe_unused]] Entry* top, [[maybe_unused]] span where) {
        if constexpr (Entry::owning) machine.entries.top = top;
        if (!run<layout::header_size + length>(machine, first)) [[unlikely]]
            return false;
        if constexpr (Entry::has_span) first->where = where;
        return true;
    }

private:
    template <int Slot, class Entry, class... Made>
    CONSTLR_INLINE static constexpr auto&& take([[maybe_unused]] Entry* first,
                                                [[maybe_unused]] Made&... made) {
        if constexpr (Slot < length) {
            return std::move(
                detail::member<std::size_t{part<layout::header_size + Slot>}>(first[Slot].value));
        } else {
            return std::move(nth<Slot - length>(made...));
        }
    }

    template <int Number, class First, class... Rest>
    CONSTLR_INLINE static constexpr auto& nth([[maybe_unused]] First& first, [[maybe_unused]] Rest&... rest) {
        if constexpr (Number == 0) {
            return first;
        } else {
            return nth<Number - 1>(rest...);
        }
    }

    /// Makes the calls from that position of the signature on.
    template <int At, class Machine, class Entry, class... Made>
    CONSTLR_INLINE static constexpr bool run(Machine& machine, Entry* first, Made&... made) {
        if constexpr (At < final_size<G>(Signature)) {
            return call<At>(static_cast<reducer_of<G, part<At>>*>(nullptr), machine, first, made...);
        } else if constexpr (part<layout::left_type> == 0) {
            destroy_values(first, std::make_integer_sequence<int, length>{});
            if constexpr (Entry::owning) first->type = 0;
        } else {
            auto value = take<part<layout::result_slot>>(first, made...);
            destroy_values(first, std::make_integer_sequence<int, length>{});
            if constexpr (Entry::owning && !moves_safely<decltype(value)>) machine.entries.top = first;
            first->template emplace<std::size_t{part<layout::left_type>}>(std::move(value));
        }
        return true;
    }

    template <int At, int Action, int Left, std::size_t... Positions, int... Types, class Machine,
              class Entry, class... Made>
    CONSTLR_INLINE static constexpr bool
    call(reducer<G, Action, Left, mp::mp_list<operand<Positions, Types>...>>* called, Machine& machine,
         Entry* first, Made&... made) {
        using signature = std::remove_pointer_t<decltype(called)>;
        using left = typename signature::left;
        constexpr int next = At + layout::call_size + right_side_length<G>(part<At>);
        const span where = machine.span_of(first + part<At + layout::first_position>,
                                           first + part<At + layout::last_position>);
        if constexpr (signature_part<G>(part<At>, 2) != 0) machine.resumed = true;
        [[maybe_unused]] auto function = signature::function::value;
        if constexpr (std::is_same_v<decltype(function), covered_text>) {
            std::string_view text{machine.text + where.begin, where.end - where.begin};
            return run<next>(machine, first, made..., text);
        } else if constexpr (std::is_void_v<typename signature::result>) {
            detail::call<signature::style>(
                function, machine.options.context, where,
                take<part<At + layout::call_size + int{Positions}>>(first, made...)...);
            nothing none;
            return run<next>(machine, first, made..., none);
        } else {
            decltype(auto) result = detail::call<signature::style>(
                function, machine.options.context, where,
                take<part<At + layout::call_size + int{Positions}>>(first, made...)...);
            if constexpr (std::is_same_v<decltype(result), left>) {
                return run<next>(machine, first, made..., result);
            } else {
                bool succeeds = false;
                const auto go_on = [&](auto&& value) {
                    succeeds = run<next>(machine, first, made..., value);
                };
                if (!detail::unwrap<left>(static_cast<decltype(result)&&>(result), machine.reason, go_on))
                    machine.failed = where;
                return succeeds;
            }
        }
    }

    template <class Entry, int... Positions>
    CONSTLR_INLINE static constexpr void
    destroy_values([[maybe_unused]] Entry* first, std::integer_sequence<int, Positions...> /*positions*/) {
        if constexpr (Entry::owning)
            (detail::destroy(
                 detail::member<std::size_t{part<layout::header_size + Positions>}>(first[Positions].value)),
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
