// constlr: the compiler is the parser generator.
#pragma once

#include <constlr/compile/require.hpp>
#include <constlr/compile/table_queries.hpp>
#include <constlr/dsl/construct.hpp>
#include <constlr/dsl/lexical.hpp>
#include <constlr/dsl/lists.hpp>
#include <constlr/dsl/midway.hpp>
#include <constlr/dsl/notation.hpp>
#include <constlr/dsl/qualifiers.hpp>
#include <constlr/dsl/repeat.hpp>
#include <constlr/dsl/rules.hpp>
#include <constlr/parser/describe.hpp>
#include <constlr/parser/expected_at.hpp>
#include <constlr/parser/input/pull.hpp>
#include <constlr/parser/parse.hpp>
#include <constlr/parser/parse_prefix.hpp>
#include <constlr/parser/parsed.hpp>
#include <constlr/parser/push_parser.hpp>
#include <constlr/parser/tokenize.hpp>
#include <constlr/version.hpp>
