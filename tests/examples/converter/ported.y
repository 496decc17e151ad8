/* Values and actions of each kind that --format cpp must carry over. The parser prints all that it does. */
%define api.pure full
%locations
%param {const char** input}
%parse-param {int& total}
%code requires {
#include <stdio.h>
#include <string.h>
struct sum { int first, second; };
}
%union {
    int number;
    int count; /* the same type */
    const char *text, *other;
    struct sum both;
    char letters[4];
    double real;
}
%code {
#define ADD(amount) (total += (amount))
#define GIVE_UP(condition) \
    if (condition) YYABORT
#define WHERE(place) printf("%d-%d ", (place).first_column, (place).last_column)
int yylex(YYSTYPE* value, YYLTYPE* place, const char** input);
void yyerror(YYLTYPE* place, const char**, int&, const char* words);
static int result(int number) { return number % 100; }
}
%initial-action { @$.first_column = @$.last_column = 0; total = 0; }
%token <letters> NAME
%token <number> NUMBER 300
%token LET "let" RAW
%left '+' '-'
%type <number> sum sign first
%type <count> list
%type <both> pair
%type <other> word
%%
list: %empty { $$ = 0; }
    | list statement { ++$$; WHERE(@$); printf("%d so far\n", $$); }
    ;
statement
    : sum ';' { WHERE(@1); printf("$1 } is %d %c\n", $1, '}'); /* $2 { */ ADD($sum); // $9 }
              }
    | "let" word[left] { WHERE(@1); WHERE(@left); WHERE(@$); $<number>$ = (int)strlen($left); $left = "changed"; }
      '=' <both>{ $$.first = $<count>3; $$.second = LET; }[kept] sum ';'
      { WHERE(@6); printf("%s %d %d %d\n", $2, $kept.first, $kept.second, $[sum]); }
    | '{' list '}' { WHERE(@2); if ($2 == 0) break; puts(R"(a block of $1 {)" " and \
        @2"); }
    | pair '!' {
	GIVE_UP($1.first == 0);
	const auto twice = [&](int number) { return 2 * number; };
	printf("%d\n", twice($1.second));
	if ($1.first == 1) YYERROR;
      }
    | mixed '?' { printf("%g\n", $<real>1); }
    | RAW '=' pair first ';' { printf("%d\n", $first); }
    | passed ':' { printf("%d\n", $<number>1); }
    | error ';' { puts("skipped"); yyerrok; }
    ;
mixed: RAW { $<number>$ = $<number>1; $<real>$ = $<number>$ / 2.0; }
passed: RAW RAW
/* $$ starts as the bytes of $1, whatever their types. */
first: pair { if ($1.second == 2) $$ = 7; } | pair '!'
word: NAME { $$ = $1[0] == 'a' ? "alpha" : "beta"; }
pair: '(' sum ',' sum ')' { $$ = {$2, $4}; }
sign: '+' { $$ = $<number>1; } | '-' { if (total > 5) $$ = -1; else $$ = -2; }
sum[whole]
    : sum[a] sign sum[b] %prec '+' { $whole = result($a + $sign * $b); }
    | '(' sum ')' { $$ = $2; if ($$ == 3) $$ = $$ * 2; }
    | NUMBER '\'' { if ($1 > 1) $$ = 0; }
    | NUMBER '"' NUMBER
    | word { struct sum both = {$1[0], 'a'}; $$ = both.first - both.second; }
    | NUMBER
    ;
%%
static const char* start;

int yylex(YYSTYPE* value, YYLTYPE* place, const char** input) {
    place->first_column = (int)(*input - start);
    place->last_column = place->first_column + 1;
    const char next = **input == '\n' ? '\0' : *(*input)++;
    printf("read %d\n", next);
    if (next >= 'a' && next <= 'b') return strcpy(value->letters, next == 'a' ? "a" : "b"), NAME;
    value->number = next >= '0' && next <= '9' ? next - '0' : place->first_column;
    if (next >= '0' && next <= '9') return NUMBER;
    if (next == 'L' || next == 'R') return next == 'L' ? LET : RAW;
    return next;
}

void yyerror(YYLTYPE* place, const char**, int&, const char* words) {
    WHERE(*place);
    puts(words);
}

int main() {
    for (char line[4096]; fgets(line, sizeof line, stdin) != NULL;) {
        printf("== %s", start = line);
        const char* cursor = line;
        int total = 0;
        const int status = yyparse(&cursor, total);
        printf("status %d, total %d\n", status, total);
    }
}
