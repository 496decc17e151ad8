// A real grammar through `constlr::yacc`. The build writes its header.
#include "parsing.hpp"

#include <imported.inc>

const bool entered = enter_for_tokens<imported>();

/// A fixed stack rules out the recogniser, so this is the driver that a grammar with actions gets.
static outcome parse_by_general_driver(std::vector<constlr::token<imported>>& tokens) {
    return to_outcome(constlr::parse<imported>(tokens, constlr::fixed_stack<1024>{}));
}

const bool also_entered = enter("general driver", as_constlr_tokens<imported>, parse_by_general_driver);
