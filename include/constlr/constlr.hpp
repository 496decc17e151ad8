// constlr: the compiler is the parser generator.
#pragma once

#include <constlr/dsl/lexical.hpp>
#include <constlr/dsl/require.hpp>
#include <constlr/dsl/rules.hpp>
#include <constlr/dsl/table.hpp>
#include <constlr/parser/describe.hpp>
#include <constlr/parser/parse.hpp>
#include <constlr/version.hpp>
