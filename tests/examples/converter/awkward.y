/* Names, literals and actions that a converter could trip over. */
%{ void enter(); %}
%union { int n; }
%no-default-prec
%token END 0 "end of file"
%token <n> NULL EOF "a number" _Bool
%token LE "<=" TRIGRAPH "??/" class assert.x assert-x
%left '+' LE
%type <n> int rules
%start grammar
%%
int: NULL { $$ = 1; /* */ } | EOF { puts("\
"); } | int '+' int %prec '+' | int LE _Bool ;
grammar: rules END | error '\n' | 'a' a '\\' '"' "??/" '\377' ;
rules: { enter(); } assert { // ends in a backslash \

   } int { $$ = $4; } | class ;
assert: assert.x | assert-x ;
a: %empty ;
