// A data member that only some instances of a template need.
#pragma once

#include <constlr/support/type_list.hpp>

namespace constlr::detail {

/// Empty members take no room only if their types differ, so each has a number of its own.
template <int Distinct>
struct absent {
    friend constexpr bool operator==(absent, absent) = default;
};

/// The type of a `[[no_unique_address]]` member.
template <bool Present, class T, int Distinct>
using member_if = select<Present, T, absent<Distinct>>;

} // namespace constlr::detail
