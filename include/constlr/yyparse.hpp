// What the file from `constlr-explain --format yyparse` includes. Nothing here is for other programs.
#pragma once

#include <constlr/compile/require.hpp>
#include <constlr/dsl/rules.hpp>
#include <constlr/yyparse/run.hpp>
