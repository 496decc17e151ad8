#include "lua.hpp"
#include "parsing.hpp"

const bool entered = enter_for_tokens<lua>();
