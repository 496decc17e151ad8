// From what a user's function has returned to a value or a failure.
#pragma once

#include <constlr/dsl/action.hpp>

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

} // namespace constlr::detail
