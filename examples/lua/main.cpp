// constlr-lua: a whole programming language, with a syntax tree and recovery from errors.
#include "../common/program.hpp"
#include "lexical.hpp"
#include "output.hpp"
#include "parser.hpp"

namespace {

constexpr std::string_view help =
    R"(Checks the syntax of Lua 5.4, and reports up to 20 errors. For valid input it prints nothing.
It does not check what is not syntax, such as labels, or break outside a loop.

  --repair  go on after an error by the cheapest insertions and deletions, and say which
  --tree    print the syntax tree with its spans in bytes; after errors, as much as was recovered
)";

bool check(const example::input& source, const example::options& given) {
    const std::string text = lua::without_first_comment(source.text);
    lua::arena storage;
    const auto [chunk, errors] =
        (given.contains("--repair") ? lua::parse_and_repair : lua::parse)(text, storage, 20);
    for (const constlr::parse_error& error : errors) example::report(source, error);
    if (given.contains("--tree") && chunk != nullptr) example::print(lua::outline(*chunk));
    return errors.empty();
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-lua", help, {"--repair", "--tree"}, check}.run(count, arguments);
}
