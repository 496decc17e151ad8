// constlr with the parser that is fed its input. See docs/push-parsing.md.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/parser/push_parser.hpp>
