// C-like statements with one nonterminal per precedence level. The conflict is the dangling else.
%token name number
%expect 1
%%
program
    : statement
    | program statement { $$ = mix($1, $2, 1); } ;
statement
    : expr ";" { $$ = mix($1, 2); }
    | "if" "(" expr ")" statement { $$ = mix($3, $5, 3); }
    | "if" "(" expr ")" statement "else" statement { $$ = mix($3, $5, $7, 4); }
    | "while" "(" expr ")" statement { $$ = mix($3, $5, 5); }
    | "return" expr ";" { $$ = mix($2, 6); }
    | "{" program "}" { $$ = mix($2, 7); } ;
expr
    : assignment ;
assignment
    : conditional
    | unary "=" assignment { $$ = mix($1, $3, 8); } ;
conditional
    : logical_or
    | logical_or "?" expr ":" conditional { $$ = mix($1, $3, $5, 9); } ;
logical_or
    : logical_and
    | logical_or "||" logical_and { $$ = mix($1, $3, 10); } ;
logical_and
    : bitwise_or
    | logical_and "&&" bitwise_or { $$ = mix($1, $3, 11); } ;
bitwise_or
    : bitwise_xor
    | bitwise_or "|" bitwise_xor { $$ = mix($1, $3, 12); } ;
bitwise_xor
    : bitwise_and
    | bitwise_xor "^" bitwise_and { $$ = mix($1, $3, 13); } ;
bitwise_and
    : equality
    | bitwise_and "&" equality { $$ = mix($1, $3, 14); } ;
equality
    : relation
    | equality "==" relation { $$ = mix($1, $3, 15); }
    | equality "!=" relation { $$ = mix($1, $3, 16); } ;
relation
    : shift
    | relation "<" shift { $$ = mix($1, $3, 17); }
    | relation ">" shift { $$ = mix($1, $3, 18); }
    | relation "<=" shift { $$ = mix($1, $3, 19); }
    | relation ">=" shift { $$ = mix($1, $3, 20); } ;
shift
    : sum
    | shift "<<" sum { $$ = mix($1, $3, 21); }
    | shift ">>" sum { $$ = mix($1, $3, 22); } ;
sum
    : product
    | sum "+" product { $$ = mix($1, $3, 23); }
    | sum "-" product { $$ = mix($1, $3, 24); } ;
product
    : unary
    | product "*" unary { $$ = mix($1, $3, 25); }
    | product "/" unary { $$ = mix($1, $3, 26); }
    | product "%" unary { $$ = mix($1, $3, 27); } ;
unary
    : postfix
    | "-" unary { $$ = mix($2, 28); }
    | "!" unary { $$ = mix($2, 29); }
    | "*" unary { $$ = mix($2, 30); } ;
postfix
    : primary
    | postfix "(" ")" { $$ = mix($1, 31); }
    | postfix "(" arguments ")" { $$ = mix($1, $3, 32); }
    | postfix "[" expr "]" { $$ = mix($1, $3, 33); }
    | postfix "." name { $$ = mix($1, $3, 34); } ;
arguments
    : assignment
    | arguments "," assignment { $$ = mix($1, $3, 35); } ;
primary
    : name
    | number
    | "(" expr ")" { $$ = $2; } ;
