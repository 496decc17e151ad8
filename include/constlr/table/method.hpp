// The ways to build a table.
#pragma once

#include <constlr/grammar/source.hpp>

namespace constlr::detail {

/// `lr1` is canonical LR(1).
enum class method { lr0, slr1, lalr1, ielr1, lr1 };

/// The method that a source asks for with `%define lr.type`, and otherwise LALR(1).
template <storage Storage>
constexpr method default_method(const grammar_source<Storage>& source) {
    if (source.requested_type == lr_type::lalr) return method::lalr1;
    return source.requested_type == lr_type::ielr ? method::ielr1 : method::lr1;
}

} // namespace constlr::detail
