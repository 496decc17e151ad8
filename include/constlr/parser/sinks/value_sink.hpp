// The sink that makes values, by the grammar's conversions and actions.
#pragma once

#include <constlr/compile/tables.hpp>
#include <constlr/compile/terminal_run.hpp>
#include <constlr/dsl/helper.hpp>
#include <constlr/lexer/lexer.hpp>
#include <constlr/parser/options.hpp>
#include <constlr/parser/sinks/converting.hpp>
#include <constlr/parser/sinks/inlined_reducing.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace constlr::detail {

/// What a sink leaves for the handling of errors, whatever its grammar.
struct sink_status {
    /// Why the last action or conversion failed, and the span of that action's rule.
    std::optional<failure> reason;
    span failed_at;
    /// Whether a rule with `resume()` has been reduced since the last error.
    bool has_resumed = false;
};

/// What every sink has: the caller's context, and nothing to do at an error.
template <class G>
struct sink_base : sink_status {
    context_of<G>* context;

    template <class... Options>
    constexpr explicit sink_base(std::in_place_t /*tag*/, Options&&... options)
        : context{detail::find_context<context_of<G>, Options...>(options...)} {}

    /// Is told the text, if the input is one piece of that.
    static constexpr void begin(std::string_view /*text*/) {}

    static constexpr skip_listener* listener() { return nullptr; }
    static constexpr bool follows_reads = false;
    static constexpr void reset() {}

    /// A table has conflicts only for a sink that replaces this.
    CONSTLR_INLINE static constexpr bool fits_past_conflict(const auto& /*machine*/, terminal_run /*run*/,
                                                            std::size_t /*terminal*/) {
        return true;
    }

    /// Is told of the token or the left side at which the parser fails, before any recovery.
    static constexpr void note_failure(std::size_t /*symbol*/, span /*where*/) {}

    template <class Tables, class Entry>
    CONSTLR_INLINE static constexpr void reduced(Entry* /*first*/, Entry* /*top*/, std::size_t /*move*/) {}

    /// Is told of a symbol that recovery pops, of the `error` that it pushes, and of a token that it drops.
    static constexpr void discard(const auto& /*slot*/) {}
    static constexpr void shift_error(auto& /*slot*/, span /*where*/) {}
    static constexpr void note_dropped(std::size_t /*terminal*/, span /*where*/) {}

    /// Is told of a token that a repair deletes; of an error at the next token that leaves no other mark; and
    /// that the skips from an offset on will be read anew.
    static constexpr void erase(std::size_t /*terminal*/, span /*where*/) {}
    static constexpr void note_error() {}
    static constexpr void forget_skips(std::size_t /*offset*/) {}

    /// May still make a result of a parse that has failed at an offset.
    static constexpr void salvage(std::size_t /*offset*/, auto& /*value*/) {}
};

/// An `identity_of` is never a value. On the stack, g++ would warn that its lambda has no linkage.
template <class Value>
using stacked = select<mp::mp_similar<Value, identity_of<void>>::value, nothing, Value>;

template <class G>
struct value_sink : sink_base<G> {
    using sink_base<G>::sink_base;

    static constexpr int start_type = binding_of<G>(start_of<G>()).type;

    using signatures = action_signatures<G>;
    /// A class, so that the frames of a backtrace name the grammar, and not all its value types.
    struct slot
        : value_slot<mp::mp_push_front<mp::mp_transform<stacked, typename rules_type<G>::values>, nothing>> {
    };
    using result = value_type<G, start_type>;

    static constexpr lexing lexer_use = lexing::full;
    static constexpr bool can_fail = action_survey<G>::can_fail();
    static constexpr bool needs_spans = can_fail || action_survey<G>::any_takes_span();

    /// The start of the input, for `text_of`.
    [[no_unique_address]] member_if<written_of<G>().has_text_of, const char*, 0> text{};

    constexpr void begin([[maybe_unused]] std::string_view whole) {
        if constexpr (written_of<G>().has_text_of) text = whole.data();
    }

    static constexpr bool has_action(int signature) { return signature != 0; }
    static constexpr bool has_value(int terminal) { return converter_of<G>.at[terminal] != 0; }

    template <class Converter>
    static constexpr bool converts = true;

    template <int Signature>
    using action = reducing_for<numbered<G>, Signature>;

    CONSTLR_INLINE static constexpr void start([[maybe_unused]] slot& target) {
        if constexpr (slot::owning) target.type = 0;
    }

    template <bool MayHaveValue, class Source, class Position>
    CONSTLR_INLINE constexpr bool shift([[maybe_unused]] slot& target, [[maybe_unused]] std::size_t terminal,
                                        [[maybe_unused]] Source& source, [[maybe_unused]] Position position) {
        if constexpr (MayHaveValue && 1 < converter_count<G>) {
            if constexpr (Source::copies_values && !slot::owning) {
                if (source.copy_value(position, target)) return true;
            }
            return detail::convert_token<G>(*this, target, terminal, source, position);
        }
        return true;
    }

    /// Puts the value of the start symbol into an optional.
    constexpr void finish([[maybe_unused]] slot& root, auto& value) {
        if constexpr (start_type == 0) {
            value.emplace();
        } else {
            value.emplace(std::move(detail::member<start_type>(root.value)));
        }
    }
};

} // namespace constlr::detail
