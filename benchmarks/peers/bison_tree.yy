// Bison's C++ parser with variants, moving every value. bison_tree.re has its lexer.
%language "c++"
%define api.value.type variant
%define api.value.automove
%define api.token.constructor
%define api.token.raw
%param {input& source}

%token <std::string> STRING
%token <double> NUMBER
%token TRUE "true" FALSE "false" NOTHING "null" COMMA "," COLON ":"
%token OPEN_BRACE "{" CLOSE_BRACE "}" OPEN_BRACKET "[" CLOSE_BRACKET "]"
%type <json_tree> value
%type <json_tree::object> members
%type <json_tree::array> elements

%code {
static inline yy::parser::symbol_type yylex(input& source);
}

%%

whole: value { *source.result = $1; } ;
value: STRING           { $$.content = $1; }
     | NUMBER           { $$.content = $1; }
     | "true"           { $$.content = true; }
     | "false"          { $$.content = false; }
     | "null"           {}
     | "{" "}"          { $$.content = json_tree::object{}; }
     | "{" members "}"  { $$.content = $2; }
     | "[" "]"          { $$.content = json_tree::array{}; }
     | "[" elements "]" { $$.content = $2; } ;
members: STRING ":" value             { $$.push_back({$1, $3}); }
       | members "," STRING ":" value { $$ = $1; $$.push_back({$3, $5}); } ;
elements: value              { $$.push_back($1); }
        | elements "," value { $$ = $1; $$.push_back($3); } ;
