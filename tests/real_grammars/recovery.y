/* The parser that recovery.cpp is compared with. It notes each error at its token, and each sum. */
%define api.pure full
%define api.value.type {int}
%param {trial& run}
%code {
static int yylex(int* value, trial& run) {
    const char next = run.text[run.read++];
    *value = next - '0';
    return next >= '0' && next <= '9' ? NUMBER : next;
}
static void yyerror(trial& run, const char*) { run.log += "!" + std::to_string(run.read - 1) + " "; }
}
%token NUMBER
%expect 1
%%
lines: %empty | lines line ;
line: sum ';' { run.log += std::to_string($1) + " "; }
    | '{' lines '}'
    | error ';' { yyerrok; }
    | '{' error '}' ;
sum: term | sum '+' term { $$ = $1 + $3; } ;
term: NUMBER
    | '(' sum ')' { $$ = $2; }
    | '(' error ')' { $$ = 100; yyerrok; }
    | '/' NUMBER { if ($2 == 0) { run.log += "zero "; YYERROR; } $$ = $2; } ;
