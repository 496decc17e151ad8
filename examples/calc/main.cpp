// constlr-calc: text in, values out, with the lexer that constlr makes from the grammar.
#include "../common/program.hpp"
#include "grammar.hpp"

#include <cstdio>

namespace {

constexpr std::string_view help =
    R"(Prints the value of each expression, to 15 significant digits, or else the first error.
Statements end at a line end or a semicolon, and # starts a comment.

  statements   2 + 3 * 4     side = sqrt(2)
  operators    + -   * / %   ^   ( )
  variables    pi e, and those that you assign
  functions    abs sqrt exp ln sin cos tan floor ceil, min(a, b) max(a, b) pow(a, b)
)";

bool calculate(const example::input& source, const example::options& /*given*/) {
    calc::memory memory;
    const auto result = constlr::parse<calc::grammar>(source.text, memory);
    if (!result) {
        example::report(source, result.error());
        return false;
    }
    for (const double answer : memory.answers) std::printf("%.15g\n", answer == 0 ? 0.0 : answer);
    return true;
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-calc", help, {}, calculate}.run(count, arguments);
}
