// The calculator of the README.
%token number
%left "+" "-"
%left "*"
%%
expr: expr "+" expr { $$ = $1 + $3; }
    | expr "-" expr { $$ = $1 - $3; }
    | expr "*" expr { $$ = $1 * $3; }
    | "(" expr ")" { $$ = $2; }
    | number ;
