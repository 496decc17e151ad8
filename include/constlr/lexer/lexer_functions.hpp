// Calls the user's functions in the lexer: those of `extend`, `scan`, `reclassify` and skips.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/compile/lookahead.hpp>
#include <constlr/dsl/unwrap.hpp>
#include <constlr/support/dispatch.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// How the function with this number is called with some texts: whether it also takes the context or a span.
template <class G, int Number, class... Texts>
inline constexpr calling style_with = calling_of<action_type<G, Number>, context_of<G>, Texts...>();

template <class G, int Number, class Left, class... Texts>
inline constexpr misfit misfit_with =
    call_of<action_type<G, Number>, context_of<G>, Left, false, Texts...>::summary.fit;

/// The length that the function of an `extend` or a `scan` finds.
template <class G, int Number, class... Texts>
CONSTLR_INLINE constexpr std::size_t find_length([[maybe_unused]] context_of<G>* context,
                                                 [[maybe_unused]] Texts... texts) {
    constexpr calling style = style_with<G, Number, Texts...>;
    using result = result_of<style, action_type<G, Number>, context_of<G>, Texts...>;
    constexpr bool fits = (style == calling::plain || style == calling::with_context) &&
                          std::is_convertible_v<result, std::size_t> &&
                          !narrows<result, std::size_t, false> && !std::is_same_v<result, bool>;
    static_assert(
        sizeof...(Texts) != 2 || misfit_with<G, Number, std::size_t, Texts...> != misfit::copied_context,
        "constlr: the function of an extend would change a copy of the context; take it by reference");
    static_assert(fits || sizeof...(Texts) != 1, "constlr: the function of a scan takes a std::string_view, "
                                                 "after the context if it needs that, and returns a length");
    static_assert(fits || sizeof...(Texts) != 2,
                  "constlr: the function of an extend takes two std::string_view, after the context if it "
                  "needs that, and returns a length");
    if constexpr (fits) {
        auto function = user_function<G, Number>::value;
        return static_cast<std::size_t>(
            detail::call<style>(function, context, {}, std::string_view{texts}...));
    } else {
        return 0;
    }
}

template <class G, int Number>
CONSTLR_INLINE constexpr bool passes_test([[maybe_unused]] context_of<G>* context,
                                          [[maybe_unused]] span where,
                                          [[maybe_unused]] std::string_view text) {
    constexpr calling style = style_with<G, Number, std::string_view>;
    static_assert(
        style != calling::impossible,
        "constlr: the test of a reclassify takes a std::string_view, after the context if it needs that");
    static_assert(
        misfit_with<G, Number, bool, std::string_view> != misfit::copied_context,
        "constlr: the test of a reclassify would change a copy of the context; take it by reference");
    if constexpr (style != calling::impossible) {
        auto test = user_function<G, Number>::value;
        return static_cast<bool>(detail::call<style>(test, context, where, std::string_view{text}));
    } else {
        return false;
    }
}

template <class G, int Number>
inline constexpr call_summary skip_call =
    call_of<action_type<G, Number>, context_of<G>, void, false, std::string_view>::summary;

template <class G>
inline constexpr call_summary skip_call<G, 0>{misfit::none, calling::plain, false};

/// Calls the function of a skip. If that fails, it sets `reason` and returns false.
template <class G, int Number>
constexpr bool show_skip([[maybe_unused]] context_of<G>* context, [[maybe_unused]] span where,
                         [[maybe_unused]] std::string_view text,
                         [[maybe_unused]] std::optional<failure>& reason) {
    constexpr calling style = style_with<G, Number, std::string_view>;
    static_assert(style != calling::impossible, "constlr: the function of a skip takes a std::string_view, "
                                                "after the context and a span if it needs those");
    constexpr misfit fit = skip_call<G, Number>.fit;
    static_assert(fit != misfit::copied_context,
                  "constlr: the function of a skip would change a copy of the context; take it by reference");
    static_assert(fit != misfit::dropped_result,
                  "constlr: the result of this skip's function would be dropped; "
                  "return void, or fallible<> to fail");
    [[maybe_unused]] auto function = user_function<G, Number>::value;
    if constexpr (!std::is_void_v<result_of<style, decltype(function), context_of<G>, std::string_view>>) {
        return detail::unwrap<void>(detail::call<style>(function, context, where, std::string_view{text}),
                                    reason, [](nothing) {});
    } else if constexpr (style != calling::impossible) {
        detail::call<style>(function, context, where, std::string_view{text});
    }
    return true;
}

template <class G>
inline constexpr auto effect_of = exact_copy<match_effect, finished<lexer_source_plan<G>>().effect_count>(
    finished<lexer_source_plan<G>>().effects);

/// A `reclassify`, by the numbers of its terminals.
struct terminal_change {
    std::size_t from;
    std::size_t to;
    int test;
};

template <class G>
inline constexpr auto reclassification_of = [] {
    constant_array<terminal_change, lowered_of<G>().reclassification_count> made{};
    for (int index = 0; index < lowered_of<G>().reclassification_count; ++index) {
        const reclassification change = lowered_of<G>().reclassifications[index];
        made.at[index] = {static_cast<std::size_t>(grammar_of<G>().symbol_of[change.from]),
                          static_cast<std::size_t>(grammar_of<G>().symbol_of[change.to]), change.test};
    }
    return made;
}();

template <class G, int FindEnd>
inline constexpr bool extends_by_context =
    takes_context(style_with<G, FindEnd, std::string_view, std::string_view>);

template <class G>
inline constexpr bool extends_by_context<G, 0> = false;

/// The functions of a grammar's `extend`s, skips and `reclassify`s, taken together.
template <class G,
          class Effects = std::make_integer_sequence<int, finished<lexer_source_plan<G>>().effect_count>,
          class Tests = std::make_integer_sequence<int, lowered_of<G>().reclassification_count>>
struct lexer_functions;

template <class G, int... Effects, int... Tests>
struct lexer_functions<G, std::integer_sequence<int, Effects...>, std::integer_sequence<int, Tests...>> {
    static constexpr int effect_count = sizeof...(Effects);
    static constexpr int test_count = sizeof...(Tests);

    /// Whether an `extend` or a `reclassify` takes the context.
    static constexpr bool read_context =
        (extends_by_context<G, effect_of<G>.at[Effects].find_end> || ...) ||
        (takes_context(style_with<G, reclassification_of<G>.at[Tests].test, std::string_view>) || ...);

    /// Whether a skip's function can fail, and takes the context.
    static constexpr bool fail_by_context =
        ((skip_call<G, effect_of<G>.at[Effects].observer>.fallible &&
          takes_context(skip_call<G, effect_of<G>.at[Effects].observer>.style)) ||
         ...);

    /// Whether any of them must be called in order with the actions.
    static constexpr bool share_state = read_context || ((effect_of<G>.at[Effects].observer != 0) || ...);

    /// The terminal of a token after `reclassify`. The first test that holds decides.
    CONSTLR_INLINE static constexpr std::size_t reclassify(std::size_t terminal, context_of<G>* context,
                                                           span where, std::string_view text) {
        static_cast<void>(((terminal == reclassification_of<G>.at[Tests].from &&
                            passes_test<G, reclassification_of<G>.at[Tests].test>(context, where, text) &&
                            (terminal = reclassification_of<G>.at[Tests].to, true)) ||
                           ...));
        return terminal;
    }

    /// Whether the parser can take the terminal of an outcome, or one that it may be reclassified as.
    template <class Parser>
    CONSTLR_INLINE static constexpr bool fits(Parser& parser, std::size_t outcome) {
        if constexpr (effect_count > 0) {
            if (outcome >= invalid_token<G>)
                outcome = static_cast<std::size_t>(effect_of<G>.at[outcome - invalid_token<G>].terminal);
        }
        return ((outcome == reclassification_of<G>.at[Tests].from &&
                 parser.fits(reclassification_of<G>.at[Tests].to)) ||
                ...) ||
               parser.fits(outcome);
    }
};

} // namespace constlr::detail
