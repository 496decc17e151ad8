/* A scanner as it would be written for Bison. It knows nothing of constlr. */
%option noyywrap nounput noinput never-interactive nounistd
%{
#include "tokens.hpp"
#include <stdlib.h>
%}
%%
[ \t\r\n]+|"//"[^\r\n]*  ;
"print"                  return PRINT;
[0-9]{1,9}               { yylval = atoi(yytext); return NUMBER; }
"\xEF\xBB\xBF"           ;
.                        return yytext[0] != 0 ? (unsigned char)yytext[0] : UNDEFINED;
%%
