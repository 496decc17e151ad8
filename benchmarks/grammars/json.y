// JSON. The actions make a checksum of the tree; the validators are built without them.
%token string number
%%
value: string | number | object | array
     | "true"  { $$ = 1; }
     | "false" { $$ = 2; }
     | "null"  { $$ = 3; } ;
object: "{" "}" { $$ = 4; }
      | "{" members "}" { $$ = mix($2, 5); } ;
members: member | members "," member { $$ = mix($1, $3); } ;
member: string ":" value { $$ = mix($1, $3); } ;
array: "[" "]" { $$ = 6; }
     | "[" elements "]" { $$ = mix($2, 7); } ;
elements: value | elements "," value { $$ = mix($1, $3); } ;
