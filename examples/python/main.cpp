// constlr-python: indentation, Unicode names and soft keywords; a tree without actions; repair.
#include "../common/program.hpp"
#include "grammar.hpp"

#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

namespace {

constexpr std::string_view help = R"(Checks the syntax of Python 3.11. For valid input it prints nothing.
It does not look inside strings, and checks nothing that only the compiler does, such as return outside a function.

  --repair   go on after an error by the cheapest insertions and deletions, and report up to 20
  --tree     print the syntax tree; with --repair, also that of wrong input
)";

bool check(const example::input& source, const example::options& given) {
    const constlr::on_error report{
        [&](const constlr::parse_error& error) { example::report(source, error); }};
    const bool repairs = given.contains("--repair");
    if (given.empty()) return constlr::parse<python::grammar>(source.text, report).has_value();

    const auto tree = constlr::parse_tree<python::grammar>(source.text, report, constlr::repair{},
                                                           constlr::max_errors{repairs ? 20U : 1U});
    if (tree.recovered() != nullptr && given.contains("--tree"))
        example::print(constlr::report(tree.recovered()->root()));
    // A tree is built without the actions, which check targets and the order of arguments.
    return tree && constlr::parse<python::grammar>(source.text, report);
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-python", help, {"--repair", "--tree"}, check}.run(count, arguments);
}
