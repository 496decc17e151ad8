// The syntax of Lua 5.4, from section 9 of its reference manual. Each conflict is a "(" that may
// start a statement or continue a call; the manual says that it continues the call. Its prefixexp is
// split into `prefix` and `call`, so that shifting does that.
%token name numeral short_string long_string
%expect 3
%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%right "not" "#"
%right "^"
%%
block: stats | stats retstat ;
stats: %empty | stats stat ;
stat: ";" | varlist "=" explist | call | "::" name "::" | "break" | "goto" name
    | "do" block "end"
    | "while" exp "do" block "end"
    | "repeat" block "until" exp
    | branches "end"
    | branches "else" block "end"
    | "for" name "=" exp "," exp "do" block "end"
    | "for" name "=" exp "," exp "," exp "do" block "end"
    | "for" namelist "in" explist "do" block "end"
    | "function" funcname funcbody
    | "local" "function" name funcbody
    | "local" attnamelist
    | "local" attnamelist "=" explist ;
branches: "if" exp "then" block | branches "elseif" exp "then" block ;
attnamelist: attname | attnamelist "," attname ;
attname: name | name "<" name ">" ;
retstat: "return" | "return" ";" | "return" explist | "return" explist ";" ;
funcname: path | path ":" name ;
path: name | path "." name ;
varlist: var | varlist "," var ;
var: name | prefix "[" exp "]" | prefix "." name | call "[" exp "]" | call "." name ;
namelist: name | namelist "," name ;
explist: exp | explist "," exp ;
exp: "nil" | "false" | "true" | numeral | string | "..." | "function" funcbody | prefix | call | table
    | exp "or" exp | exp "and" exp
    | exp "<" exp | exp ">" exp | exp "<=" exp | exp ">=" exp | exp "~=" exp | exp "==" exp
    | exp "|" exp | exp "~" exp | exp "&" exp | exp "<<" exp | exp ">>" exp | exp ".." exp
    | exp "+" exp | exp "-" exp | exp "*" exp | exp "/" exp | exp "//" exp | exp "%" exp | exp "^" exp
    | "not" exp | "#" exp | "-" exp %prec "not" | "~" exp %prec "not" ;
string: short_string | long_string ;
prefix: var | "(" exp ")" ;
call: prefix args | prefix ":" name args | call args | call ":" name args ;
args: "(" ")" | "(" explist ")" | table | string ;
funcbody: "(" parlist ")" block "end" ;
parlist: %empty | namelist | namelist "," "..." | "..." ;
table: "{" "}" | "{" fields "}" | "{" fields fieldsep "}" ;
fields: field | fields fieldsep field ;
field: "[" exp "]" "=" exp | name "=" exp | exp ;
fieldsep: "," | ";" ;
