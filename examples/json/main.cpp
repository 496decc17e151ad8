// constlr-json: text to a tree, with several errors reported in one run.
#include "../common/program.hpp"
#include "grammar.hpp"
#include "output.hpp"

namespace {

constexpr std::string_view help =
    R"(Parses JSON (RFC 8259) into a tree and counts its values, or reports up to 20 errors.

  --print   print the tree as one line of JSON instead
)";

/// Far above any real document, and low enough that a hostile one takes little memory.
constexpr constlr::max_depth depth_limit{4'000'000};

bool read_json(const example::input& source, const example::options& given) {
    const constlr::on_error report{
        [&](const constlr::parse_error& error) { example::report(source, error); }};
    const auto tree =
        constlr::parse<json::grammar>(source.text, report, constlr::max_errors{20}, depth_limit);
    if (tree) example::print(given.contains("--print") ? json::to_text(*tree) : json::counts(*tree));
    return tree.has_value();
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-json", help, {"--print"}, read_json}.run(count, arguments);
}
