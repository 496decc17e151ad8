#include "json.hpp"
#include "parsing.hpp"

const bool entered = enter_for_text<json>();
