// constlr with syntax trees that need no actions.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/tree/parse_tree.hpp>
#include <constlr/tree/printing.hpp>
