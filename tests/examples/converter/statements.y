/* A parser that prints all that it does. yyparse.py puts other directives before it, and defines PURE. */
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define GIVE_UP(condition) if (condition) YYABORT
/* Words that a converted file might use for itself. */
#define max(a, b) no_such_name
#define rules no_such_name
#define bind no_such_name
#define detail no_such_name
#define string no_such_name
struct limits { int most; template <int Times> void add(int more) { most += Times * more; } };
%}
%code requires { struct pair { int first, second; }; }
%union { int number; char* text; struct pair both; }
%code provides { enum { provided = 7 }; }
%code {
#ifdef PURE
#define SCANNER int yylex(YYSTYPE* value, YYLTYPE* place, const char** input)
#define COMPLAIN void yyerror(YYLTYPE* place, const char**, int&, limits*, int*, const char* words)
#define WHERE(place) YYLOCATION_PRINT(stdout, &(place)), putchar(' ')
#define USE_PARAMETERS limits->add<2>(++counts[1])
#define YYLLOC_DEFAULT(left, right, count) left = joined(right, count), (void)(right)[0]
static YYLTYPE joined(const YYLTYPE* right, int count) {
    return {1, count > 0 ? right[1].first_column : right->last_column, 1, right[count].last_column};
}
#else
#define SCANNER int yylex()
#define COMPLAIN void yyerror(const char* words)
#define WHERE(place) (void)0
#define USE_PARAMETERS (void)0
static const char* last_words = "";
static int total;
#endif
SCANNER;
COMPLAIN;
}
%left '+' MINUS
%token <text> NAME "name"
%token <number> NUMBER 300
%token LET "let" MINUS "-, or minus"
%token LET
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
    | "begin" "\"" { extern int declared_later; USE_PARAMETERS; printf("%d\n", ++declared_later); }
    | pair '!' { GIVE_UP($1.first == 0); if ($1.second == 0) YYACCEPT; if ($1.first == 1) YYERROR; }
    | error ';' { WHERE(AT(1)); printf("skipped to %d\n", yychar); if (total % 2 == 0) yyerrok; }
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
    | '!' '!' error { $$ = yychar; }
    | NUMBER
    ;
%%
int declared_later;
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
    if (next == '[' || next == ']') return next == '[' ? MINUS + 1 : MINUS + 2;
    return next == 'L' ? LET : next == '-' ? MINUS : next == '#' ? 256 : next;
}

COMPLAIN {
    WHERE(*place);
    puts(words);
#ifndef PURE
    last_words = words;
#endif
}

int main(int count, char**) {
#ifdef PURE
    sumsdebug = count > 1;
#endif
    YY_USE(count);
    printf("%d %d %d %d\n", NAME, NUMBER, LET, MINUS);
    for (char line[4096]; fgets(line, sizeof line, stdin) != NULL;) {
        printf("== %s", start = line);
#ifdef PURE
        const char* cursor = line;
        int total = 0;
        int counts[2] = {};
        limits sums{};
        const int status = yyparse(&cursor, total, &sums, counts);
        printf("%d\n", sums.most);
#else
        cursor = line;
        yynerrs = 0;
        const int status = yyparse();
        printf("%d errors, the last a %s, at %d\n", yynerrs, last_words, yychar);
#endif
        printf("status %d, total %d\n", status, total);
    }
}
