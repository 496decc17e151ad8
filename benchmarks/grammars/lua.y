// The syntax of Lua 5.4, from section 9 of its reference manual. A "(" may start a statement or
// continue a call; the manual says that it continues the call. Its prefixexp is split into `prefix`
// and `call`, so that the high precedence of "(" does that.
%token name numeral short_string long_string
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
%left "("
%%
block:
      stats
    | stats retstat { $$ = make_node(k_list, $1, $2); } ;
stats:
      %empty { $$ = nullptr; }
    | stats stat { $$ = make_node(k_list, $1, $2); } ;
stat:
      ";" { $$ = make_node(k_empty); }
    | varlist "=" explist { $$ = make_node(k_assign, $1, $3); }
    | call %prec "or"
    | "::" name "::" { $$ = make_node(k_label, $2); }
    | "break" { $$ = make_node(k_break); }
    | "goto" name { $$ = make_node(k_goto, $2); }
    | "do" block "end" { $$ = make_node(k_do, $2); }
    | "while" exp "do" block "end" { $$ = make_node(k_while, $2, $4); }
    | "repeat" block "until" exp { $$ = make_node(k_repeat, $2, $4); }
    | branches "end"
    | branches "else" block "end" { $$ = make_node(k_else, $1, $3); }
    | "for" name "=" exp "," exp "do" block "end" { $$ = make_node(k_for, $2, $4, $6, $8); }
    | "for" name "=" exp "," exp "," exp "do" block "end" { $$ = make_node(k_for, $2, $4, $6, $8, $10); }
    | "for" namelist "in" explist "do" block "end" { $$ = make_node(k_for_in, $2, $4, $6); }
    | "function" funcname funcbody { $$ = make_node(k_function, $2, $3); }
    | "local" "function" name funcbody { $$ = make_node(k_local_function, $3, $4); }
    | "local" attnamelist { $$ = make_node(k_local, $2); }
    | "local" attnamelist "=" explist { $$ = make_node(k_local, $2, $4); } ;
branches:
      "if" exp "then" block { $$ = make_node(k_if, $2, $4); }
    | branches "elseif" exp "then" block { $$ = make_node(k_elseif, $1, $3, $5); } ;
attnamelist:
      attname
    | attnamelist "," attname { $$ = make_node(k_list, $1, $3); } ;
attname:
      name
    | name "<" name ">" { $$ = make_node(k_attribute, $1, $3); } ;
retstat:
      "return" { $$ = make_node(k_return); }
    | "return" ";" { $$ = make_node(k_return); }
    | "return" explist { $$ = make_node(k_return, $2); }
    | "return" explist ";" { $$ = make_node(k_return, $2); } ;
funcname:
      path
    | path ":" name { $$ = make_node(k_method, $1, $3); } ;
path:
      name
    | path "." name { $$ = make_node(k_member, $1, $3); } ;
varlist:
      var
    | varlist "," var { $$ = make_node(k_list, $1, $3); } ;
var:
      name
    | prefix "[" exp "]" { $$ = make_node(k_index, $1, $3); }
    | prefix "." name { $$ = make_node(k_member, $1, $3); }
    | call "[" exp "]" { $$ = make_node(k_index, $1, $3); }
    | call "." name { $$ = make_node(k_member, $1, $3); } ;
namelist:
      name
    | namelist "," name { $$ = make_node(k_list, $1, $3); } ;
explist:
      exp
    | explist "," exp { $$ = make_node(k_list, $1, $3); } ;
exp:
      "nil" { $$ = make_node(k_nil); }
    | "false" { $$ = make_node(k_false); }
    | "true" { $$ = make_node(k_true); }
    | numeral
    | string
    | "..." { $$ = make_node(k_dots); }
    | "function" funcbody { $$ = $2; }
    | prefix %prec "or"
    | call %prec "or"
    | table
    | exp "or" exp { $$ = make_node(k_or, $1, $3); }
    | exp "and" exp { $$ = make_node(k_and, $1, $3); }
    | exp "<" exp { $$ = make_node(k_less, $1, $3); }
    | exp ">" exp { $$ = make_node(k_greater, $1, $3); }
    | exp "<=" exp { $$ = make_node(k_at_most, $1, $3); }
    | exp ">=" exp { $$ = make_node(k_at_least, $1, $3); }
    | exp "~=" exp { $$ = make_node(k_unequal, $1, $3); }
    | exp "==" exp { $$ = make_node(k_equal, $1, $3); }
    | exp "|" exp { $$ = make_node(k_bit_or, $1, $3); }
    | exp "~" exp { $$ = make_node(k_bit_xor, $1, $3); }
    | exp "&" exp { $$ = make_node(k_bit_and, $1, $3); }
    | exp "<<" exp { $$ = make_node(k_shift_left, $1, $3); }
    | exp ">>" exp { $$ = make_node(k_shift_right, $1, $3); }
    | exp ".." exp { $$ = make_node(k_concatenate, $1, $3); }
    | exp "+" exp { $$ = make_node(k_add, $1, $3); }
    | exp "-" exp { $$ = make_node(k_subtract, $1, $3); }
    | exp "*" exp { $$ = make_node(k_multiply, $1, $3); }
    | exp "/" exp { $$ = make_node(k_divide, $1, $3); }
    | exp "//" exp { $$ = make_node(k_floor_divide, $1, $3); }
    | exp "%" exp { $$ = make_node(k_modulo, $1, $3); }
    | exp "^" exp { $$ = make_node(k_power, $1, $3); }
    | "not" exp { $$ = make_node(k_not, $2); }
    | "#" exp { $$ = make_node(k_length, $2); }
    | "-" exp %prec "not" { $$ = make_node(k_negate, $2); }
    | "~" exp %prec "not" { $$ = make_node(k_complement, $2); } ;
string:
      short_string
    | long_string ;
prefix:
      var
    | "(" exp ")" { $$ = make_node(k_parentheses, $2); } ;
call:
      prefix args { $$ = make_node(k_call, $1, $2); }
    | prefix ":" name args { $$ = make_node(k_method_call, $1, $3, $4); }
    | call args { $$ = make_node(k_call, $1, $2); }
    | call ":" name args { $$ = make_node(k_method_call, $1, $3, $4); } ;
args:
      "(" ")" { $$ = nullptr; }
    | "(" explist ")" { $$ = $2; }
    | table
    | string ;
funcbody:
      "(" parlist ")" block "end" { $$ = make_node(k_body, $2, $4); } ;
parlist:
      %empty { $$ = nullptr; }
    | namelist
    | namelist "," "..." { $$ = make_node(k_dots, $1); }
    | "..." { $$ = make_node(k_dots); } ;
table:
      "{" "}" { $$ = make_node(k_table); }
    | "{" fields "}" { $$ = make_node(k_table, $2); }
    | "{" fields fieldsep "}" { $$ = make_node(k_table, $2); } ;
fields:
      field
    | fields fieldsep field { $$ = make_node(k_list, $1, $3); } ;
field:
      "[" exp "]" "=" exp { $$ = make_node(k_indexed_field, $2, $5); }
    | name "=" exp { $$ = make_node(k_named_field, $1, $3); }
    | exp ;
fieldsep:
      ","
    | ";" ;
