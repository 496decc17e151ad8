#include "statements.hpp"
#include "parsing.hpp"

const bool entered = enter_for_tokens<statements, statements::name, statements::number>();
