// What the machine asks of the sink that makes something of its shifts and reductions.
#pragma once

#include <concepts>
#include <cstddef>

namespace constlr::detail {

/// Besides these, a sink has three templates.
///
/// `shift<MayHaveValue>(slot, terminal, source, position)` fills in a token's slot, and returns false if its
/// conversion fails.
///
/// `action<Signature>::apply(machine, first, top, move)` replaces the values of a right side, from `first` up
/// to `top`, with that of its left side. If it fails, which gives false, or if it throws, all the slots are
/// still there. Every rule for which `has_action` is false goes to `action<0>`, so that those rules share
/// their code. That action cannot fail.
///
/// `reduced<Tables>(first, top, move)` is called after every action that succeeds. `first` has the value and
/// the span of the left side by then.
///
/// `fits_past_conflict(machine, run, terminal)` answers the machine's `fits_after` if that comes to a
/// conflict that the table leaves open.
template <class Sink>
concept token_sink = requires(Sink& sink, typename Sink::slot& slot) {
    // The numbers of what the sink does at each rule, from which the table is made.
    typename Sink::signatures;
    { Sink::has_action(0) } -> std::same_as<bool>;
    // Whether `shift` does anything for a terminal.
    { Sink::has_value(0) } -> std::same_as<bool>;
    { Sink::needs_spans } -> std::convertible_to<bool>;
    { Sink::can_fail } -> std::convertible_to<bool>;
    // Whether a slot must be destroyed, which `clear` does.
    { Sink::slot::owning } -> std::convertible_to<bool>;
    slot.clear();
    // Begins a slot without a value, for a token or an empty rule.
    sink.start(slot);
    sink.reset();
    // Whether it has `note_read(terminal, span)`, to be told of each token that is read.
    { Sink::follows_reads } -> std::convertible_to<bool>;
};

} // namespace constlr::detail
