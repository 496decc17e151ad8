/* A parser that prints all that it does. yyparse.py puts other directives before it, and defines PURE. */
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define GIVE_UP(condition) if (condition) YYABORT
%}
%code requires { struct pair { int first, second; }; }
%union { int number; char* text; struct pair both; }
%code provides { enum { provided = 7 }; }
%code {
#ifdef PURE
#define SCANNER int yylex(YYSTYPE* value, YYLTYPE* place, const char** input)
#define COMPLAIN void yyerror(YYLTYPE* place, const char**, int&, const char* words)
#define WHERE(place) YYLOCATION_PRINT(stdout, &(place)), putchar(' ')
#else
#define SCANNER int yylex()
#define COMPLAIN void yyerror(const char* words)
#define WHERE(place) (void)0
static int total;
#endif
SCANNER;
COMPLAIN;
}
%left '+' MINUS
%token <text> NAME "name"
%token <number> NUMBER 300
%token LET "let" MINUS
%nonassoc '<'
%type <number> sum list
%type <both> pair
%type <text> word
%destructor { printf("free %s\n", $$); free($$); } <text> /*DESTRUCTOR*/
%destructor { printf("drop %d\n", $$); } sum /*DESTRUCTOR*/
%initial-action { total = 0; }
%%
list: %empty { puts("begin"); $$ = 0; }
    | list statement { ++$$; WHERE(AT($)); printf("%d so far, %d\n", $$, YYRECOVERING()); }
    ;
statement
    : sum ';' { WHERE(AT(1)); printf("$1 } is %d %c\n", $1, '}'); /* $2 { */ total += $sum; // $9 }
              }
    | "let" word[left] { $<number>$ = (int)strlen($left); } '=' <both>{ $$.first = $<number>3; }[kept] sum ';'
      { printf("let \"$2\" %s %d %d\n", $2, $kept.first, $[sum] + 1000); free($left); }
    | '{' list '}' { WHERE(AT(2)); if ($2 == 0) break; puts("block"); }
    | pair '!' { GIVE_UP($1.first == 0); if ($1.second == 0) YYACCEPT; if ($1.first == 1) YYERROR; }
    | error ';' { WHERE(AT(1)); puts("skipped"); if (total % 2 == 0) yyerrok; }
    ;
word: NAME
pair: '(' sum ',' sum ')' { $$ = {$2, $4}; }
sum[result]
    : sum[a] '+' sum[b] { $result = $a + $b; }
    | sum MINUS sum { if ($3 > $1) YYERROR; $$ -= $3; }
    | sum '<' sum { $$ = $1 < $3; }
    | '(' sum ')' { $$ = $2; }
    | '(' error ')' { WHERE(AT(2)); $$ = provided; }
    | word { $$ = $1[0] - 'a'; free($1); }
    | NUMBER
    ;
%%
static const char* start;
#ifndef PURE
static const char* cursor;
#endif

SCANNER {
#ifdef PURE
    const char*& cursor = *input;
    place->first_column = (int)(cursor - start);
    place->last_column = place->first_column + 1;
#else
    YYSTYPE* value = &yylval;
#endif
    const char next = *cursor == '\n' ? '\0' : *cursor++;
    printf("read %d\n", next);
    if (next >= '0' && next <= '9') return value->number = next - '0', NUMBER;
    if (next >= 'a' && next <= 'c') return value->text = strndup(&next, 1), NAME;
    return next == 'L' ? LET : next == '-' ? MINUS : next == '#' ? 256 : next;
}

COMPLAIN {
    WHERE(*place);
    puts(words);
}

int main() {
    printf("%d %d %d %d\n", NAME, NUMBER, LET, MINUS);
    for (char line[4096]; fgets(line, sizeof line, stdin) != NULL;) {
        printf("== %s", start = line);
#ifdef PURE
        const char* cursor = line;
        int total = 0;
        const int status = yyparse(&cursor, total);
#else
        cursor = line;
        yynerrs = 0;
        const int status = yyparse();
        printf("%d errors\n", yynerrs);
#endif
        printf("status %d, total %d\n", status, total);
    }
}
