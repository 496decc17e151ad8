// What Bison's header gave the scanner, and what flex gives its caller.
#pragma once

#include <cstddef>

// NOLINTBEGIN(readability-identifier-naming)
enum yytokentype { UNDEFINED = 257, NUMBER, PRINT };
inline int yylval = 0;

struct yy_buffer_state;
extern char* yytext;
extern int yyleng;
int yylex();
int yylex_destroy();
yy_buffer_state* yy_scan_buffer(char* base, std::size_t size);
// NOLINTEND(readability-identifier-naming)
