// constlr with `tokenize`, the lexer on its own. See docs/lexing.md.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/parser/tokenize.hpp>
