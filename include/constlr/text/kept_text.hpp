// Text for an object that goes on referring to it.
#pragma once

#include <constlr/support/hosted.hpp>
#include <constlr/support/text_argument.hpp>

#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// A view of a text; but of a temporary string, a copy. That is a vector, whose bytes stay where they are
/// when it is moved. `Text` is deduced for a forwarding reference.
template <class Text>
constexpr auto view_or_copy(const std::remove_reference_t<Text>& text) {
    const std::string_view view = detail::view_of(text);
    if constexpr (temporary_string<Text>) {
        return hosted_vector<std::remove_cvref_t<decltype(*detail::view_of(text).data())>>(view.begin(),
                                                                                           view.end());
    } else {
        return view;
    }
}

} // namespace constlr::detail
