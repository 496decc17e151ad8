// Calling the user's functions that help the lexer.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/parser/reducing.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// How the function of that number takes some texts.
template <class G, int Number, class... Texts>
inline constexpr calling style_with = calling_of<action_type<G, Number>, context_of<G>, Texts...>();

template <class G, int Number, class Left, class... Texts>
inline constexpr misfit misfit_with =
    call_of<action_type<G, Number>, context_of<G>, Left, false, Texts...>::summary.fit;

/// The length that the function of an `extend` or a `scan` finds.
template <class G, int Number, class... Texts>
constexpr std::size_t find_length([[maybe_unused]] context_of<G>* context, [[maybe_unused]] Texts... texts) {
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

/// Shows skipped text to its function. Returns false, with the reason, if that fails.
template <class G, int Number>
constexpr bool show_skip([[maybe_unused]] context_of<G>* context, [[maybe_unused]] span where,
                         [[maybe_unused]] std::string_view text,
                         [[maybe_unused]] std::optional<failure>& reason) {
    constexpr calling style = style_with<G, Number, std::string_view>;
    static_assert(style != calling::impossible, "constlr: the function of a skip takes a std::string_view, "
                                                "after the context and a span if it needs those");
    constexpr misfit fit = misfit_with<G, Number, void, std::string_view>;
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
consteval bool extends_by_context() {
    if constexpr (FindEnd != 0)
        return style_with<G, FindEnd, std::string_view, std::string_view> != calling::plain;
    return false;
}

/// Whether a skip has a function, or that of an `extend` takes the context.
template <class G, int... Effects>
consteval bool effects_share_state(std::integer_sequence<int, Effects...> /*effects*/) {
    return ((effect_of<G>.at[Effects].observer != 0 ||
             extends_by_context<G, effect_of<G>.at[Effects].find_end>()) ||
            ...);
}

} // namespace constlr::detail
