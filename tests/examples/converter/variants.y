/* Bison's C++ parser with values that can only be moved. variants.cpp gives it and its conversion the same tokens. */
%language "c++"
%define api.value.type variant
%define api.value.automove
%define api.token.raw
%code requires {
#include <memory>
#include <string>
#include <vector>
}
%parse-param {std::string& printed}
%token <std::string> NAME
%token <int> NUMBER
%token OPEN "(" CLOSE ")" COMMA ","
%type <std::unique_ptr<std::string>> item
%type <std::vector<std::string>> items
%type <int> count
%%
all: item { printed += *$1; }
item: NAME { $$ = std::make_unique<std::string>($1); }
    | count <std::string>{ $$ = "#"; } "(" items ")" {
          $$ = std::make_unique<std::string>($2 + std::to_string($count));
          for (const std::string& each : $items) *$$ += '[' + each + ']';
      }
count: NUMBER { $$ += 100 * $1; /* With variants, $$ does not start as $1. */ } | NUMBER "," NUMBER
items: %empty {} | items item { $$ = $1; $$.push_back(*$2); }
