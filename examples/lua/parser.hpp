// The Lua parser as a function. Only parser.cpp and repair.cpp see the grammar.
#pragma once

#include "tree.hpp"

#include <cstddef>
#include <string_view>
#include <vector>

namespace lua {

struct parsed {
    /// After errors, what was recovered; null if the parser did not reach the end.
    const node* chunk = nullptr;
    std::vector<constlr::parse_error> errors;
};

/// The tree points into `text` and `storage`.
parsed parse(std::string_view text, arena& storage, std::size_t most_errors);

/// The same, but it goes on after an error by repairing the text.
parsed parse_and_repair(std::string_view text, arena& storage, std::size_t most_errors);

} // namespace lua
