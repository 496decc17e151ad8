// constlr-js: a grammar in the notation of its specification, with inserted semicolons and cover grammars.
#include "../common/program.hpp"
#include "grammar.hpp"

#include <constlr/tree.hpp>

namespace {

constexpr std::string_view help =
    R"(Checks the syntax of an ECMAScript 2022 script, with Annex B and a first line of #!.
For valid input it prints nothing. It does not look inside regular expressions, and takes <!-- in a
module for a mistake. It leaves out these early errors:

  - those that need scopes: names declared twice or not at all, and the targets of break and continue;
  - the rules for constructor, prototype, __proto__, super(), and private names outside a class;
  - yield and await in parameters, arguments in a field, and let as the name of a let or const;
  - what the "use strict" of a function forbids in that function's own name and parameters.

  --module   read a module
  --tree     print the syntax tree
)";

bool check(const example::input& source, const example::options& given) {
    const auto tree = js::read(source.text, given.contains("--module"));
    if (!tree) example::report(source, tree.error());
    if (tree && given.contains("--tree")) example::print(constlr::report(tree->root()));
    return tree.has_value();
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-js", help, {"--module", "--tree"}, check}.run(count, arguments);
}
