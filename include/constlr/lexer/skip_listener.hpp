// How the lexer reports each match of a `skip(terminal)`, for a tree.
#pragma once

#include <constlr/dsl/failure.hpp>

#include <cstddef>

namespace constlr::detail {

class skip_listener {
public:
    virtual constexpr void note_skipped(std::size_t terminal, span where) = 0;

protected:
    ~skip_listener() = default;
};

} // namespace constlr::detail
