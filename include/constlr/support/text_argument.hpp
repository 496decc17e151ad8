// The one way in which a user's text becomes a `std::string_view`.
#pragma once

#include <constlr/support/fixed_text.hpp>

#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// A string literal, or anything else that converts to a `string_view`.
template <class T>
concept text_like = requires(const T& text, void (&read)(std::string_view)) { read(text); };

/// A C string ends at its first NUL, but never past the end of its array.
template <text_like Text>
constexpr std::string_view view_of(const Text& text) {
    if constexpr (std::is_bounded_array_v<Text>) {
        return text_before({text, sizeof text}, {"\0", 1});
    } else {
        return text;
    }
}

/// Whether a forwarding reference of this type is bound to a string that is about to be destroyed. A view can
/// be copied as bytes, and is a pointer and a size.
template <class Text>
concept temporary_string = std::is_class_v<Text> && text_like<Text> &&
                           !(std::is_trivially_copyable_v<Text> && sizeof(Text) <= sizeof(std::string_view) &&
                             alignof(Text) == alignof(std::string_view));

} // namespace constlr::detail
