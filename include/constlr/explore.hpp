// constlr with `explore`, for grammars that need more than one token of lookahead.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/dsl/explore.hpp>
