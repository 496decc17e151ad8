// Running the actions of a rule that inlining has made of several.
#pragma once

#include <constlr/dsl/notation.hpp>
#include <constlr/parser/sinks/reducing.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// The results of the actions that have run, the latest first.
template <class... Made>
struct made_values {};

template <class Latest, class... Earlier>
struct made_values<Latest, Earlier...> {
    Latest& latest;
    made_values<Earlier...> earlier;
};

/// The results count from the earliest.
template <int Number, class Latest, class... Earlier>
CONSTLR_EXPAND constexpr auto& nth(const made_values<Latest, Earlier...>& made) {
    if constexpr (Number == sizeof...(Earlier)) {
        return made.latest;
    } else {
        return detail::nth<Number>(made.earlier);
    }
}

/// The value that `Slot` names (see `inlined_signature`). The first `Length` slots are the right side on the
/// stack; the others are the results of the actions that have run.
template <int Slot, int Length, int Type, class Entry, class Made>
CONSTLR_EXPAND constexpr auto&& take_slot([[maybe_unused]] Entry* first, [[maybe_unused]] const Made& made) {
    if constexpr (Slot < Length) {
        return std::move(detail::member<std::size_t{Type}>(first[Slot].value));
    } else {
        return std::move(detail::nth<Slot - Length>(made));
    }
}

/// The reducer of the call that starts at position `At` of an `inlined_signature`; `void` after the last.
template <class Numbered, int Signature, int At, bool = (At < Numbered::final_size(Signature))>
struct call_at {
    using type = reducer_of<Numbered, Numbered::final_part(Signature, At)>;
};

template <class Numbered, int Signature, int At>
struct call_at<Numbered, Signature, At, false> {
    using type = void;
};

/// Each call keeps its value in a local variable, and hands all that have been made to the next.
template <class Numbered, int Signature>
class inlined_reducing {
    using layout = inlined_signature;
    static constexpr int part(int position) { return Numbered::final_part(Signature, position); }
    static constexpr int length = Numbered::final_part(Signature, layout::length);

    template <int At>
    using next_call = typename call_at<Numbered, Signature, At>::type*;

public:
    template <class Machine, class Entry>
    CONSTLR_EXPAND static constexpr bool apply(Machine& machine, Entry* first, [[maybe_unused]] Entry* top,
                                               [[maybe_unused]] std::size_t move) {
        constexpr int at = layout::header_size + length;
        return run<at>(next_call<at>{}, machine, first, made_values<>{});
    }

private:
    /// Takes the result of a call, and goes on at position `At`. A lambda's name would hold the whole
    /// signature of `run`, and fill a debugger's screen.
    template <int At, class Machine, class... Made>
    struct going_on {
        Machine& machine;
        typename Machine::entry* first;
        made_values<Made...> made;

        template <class Value>
        CONSTLR_EXPAND constexpr bool operator()(Value&& value) const {
            return run<At>(next_call<At>{}, machine, first,
                           made_values<std::remove_reference_t<Value>, Made...>{value, made});
        }
    };

    /// Makes the call at position `At`, and those after it.
    template <int At, int Action, int Left, std::size_t... Positions, int... Types, class Machine,
              class... Made>
    CONSTLR_EXPAND static constexpr bool
    run(reducer<Numbered, Action, Left, mp::mp_list<operand<Positions, Types>...>>* called, Machine& machine,
        typename Machine::entry* first, const made_values<Made...>& made) {
        using signature = std::remove_pointer_t<decltype(called)>;
        constexpr int first_slot = At + layout::call_size;
        constexpr int next = first_slot + Numbered::right_side_length(part(At));
        constexpr int begin = part(At + layout::first_position);
        constexpr int end = part(At + layout::last_position);
        span where{};
        if constexpr (takes_span(signature::style) || signature::summary.fallible)
            where = machine.span_of(first + begin, first + end);
        if constexpr (Numbered::written_part(part(At), 2) != 0) machine.sink.has_resumed = true;
        const going_on<next, Machine, Made...> go_on{machine, first, made};
        if constexpr (std::is_same_v<function_of<Numbered, Action, Left>, covered_text>) {
            return go_on(std::string_view{machine.sink.text + where.begin, where.end - where.begin});
        } else {
            return detail::call_action<signature>(
                machine.sink, where, go_on,
                detail::take_slot<part(first_slot + int{Positions}), length, Types>(first, made)...);
        }
    }

    /// After the last call, the rule's value takes the place of those on the stack.
    template <int At, class Machine, class Entry, class Made>
    CONSTLR_EXPAND static constexpr bool run(void* /*no_call*/, Machine& /*machine*/, Entry* first,
                                             [[maybe_unused]] const Made& made) {
        const auto replace = replacing_at(first, std::make_integer_sequence<int, length>{});
        if constexpr (constexpr int left = part(layout::left_type); left == 0) {
            return replace(nothing{});
        } else {
            auto value = detail::take_slot<part(layout::result_slot), length, left>(first, made);
            return replace(std::move(value));
        }
    }

    template <class Entry, int... Positions>
    static constexpr auto replacing_at(Entry* first, std::integer_sequence<int, Positions...> /*positions*/) {
        return replacing<Entry, part(layout::left_type),
                         operand<std::size_t{Positions}, part(layout::header_size + Positions)>...>{first};
    }
};

/// What a reduction with that signature does to the values on the stack.
template <class Numbered, int Signature,
          int Written = Signature == 0 ? 0 : Numbered::written_signature(Signature),
          int Style = Written == 0 ? int{plain_rule} : Numbered::written_part(Written, 2)>
struct reducing_for : reducing<reducer_of<Numbered, Written>> {};

template <class Numbered, int Signature, int Written>
struct reducing_for<Numbered, Signature, Written, resuming_rule>
    : resuming<reducing<reducer_of<Numbered, Written>>> {};

template <class Numbered, int Signature, int Written>
struct reducing_for<Numbered, Signature, Written, midway_rule>
    : reducing_midway<reducer_of<Numbered, Written>, Numbered::right_side_length(Written)> {};

template <class Numbered, int Signature>
struct reducing_for<Numbered, Signature, 0, plain_rule> : inlined_reducing<Numbered, Signature> {};

template <class Numbered>
struct reducing_for<Numbered, 0, 0, plain_rule> : no_action {};

} // namespace constlr::detail
