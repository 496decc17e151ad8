// A real grammar through `constlr::yacc`. The build writes its header.
#include "parsing.hpp"

#include <imported.inc>

const bool entered = enter_for_tokens<imported>();
