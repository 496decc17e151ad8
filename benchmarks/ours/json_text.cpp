#include "json.hpp"
#include "parsing.hpp"

const bool entered = enter<text_parser<json>>("constlr");
