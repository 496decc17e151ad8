// constlr-lua: a whole programming language, with a syntax tree and recovery from errors.
#include "../common/program.hpp"
#include "grammar.hpp"
#include "output.hpp"

namespace {

constexpr std::string_view help =
    R"(Checks the syntax of Lua 5.4, and reports up to 20 errors. For valid input it prints nothing.
It does not check what is not syntax, such as labels, or break outside a loop.

  --tree   print the syntax tree with its spans in bytes; after errors, as much as was recovered
)";

bool check(const example::input& source, bool print_tree) {
    const std::string text = lua::without_first_comment(source.text);
    const constlr::on_error report{
        [&](const constlr::parse_error& error) { example::report(source, error); }};
    lua::arena nodes;
    const auto chunk = constlr::parse<lua::grammar>(text, nodes, report, constlr::max_errors{20});
    if (print_tree && chunk.recovered()) example::print(lua::outline(**chunk.recovered()));
    return chunk.has_value();
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-lua", help, "--tree", check}.run(count, arguments);
}
