// JSON, for validation.
%token string number
%%
value: string | number | object | array | "true" | "false" | "null" ;
object: "{" "}" | "{" members "}" ;
members: member | members "," member ;
member: string ":" value ;
array: "[" "]" | "[" elements "]" ;
elements: value | elements "," value ;
