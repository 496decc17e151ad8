// The numbers that stand for a token where a parser or a lexer has no terminal to give.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/compile/terminal_run.hpp>

#include <cstddef>

namespace constlr::detail {

/// Text that is no token, or a token of an unknown kind. ACTION has a blank column for it.
template <class G>
inline constexpr std::size_t invalid_token = grammar_of<G>().terminal_count;

/// The next token has not been read, or has not been fed to a push parser yet.
inline constexpr std::size_t no_token = ~std::size_t{0};

} // namespace constlr::detail
