// The peer's own program, with the output of `constlr-explain --format yyparse` in place of Bison's.
#define CONVERTED
#include "peers/bison_lua.cpp" // NOLINT(bugprone-suspicious-include): only the parser may differ.
