// constlr-toml: a language whose tokens depend on where they stand, without lexer modes.
#include "../common/program.hpp"
#include "grammar.hpp"
#include "tagged.hpp"

namespace {

constexpr std::string_view help = R"(Reads TOML 1.0.0. For valid input it prints nothing.

  --tagged   print the value as JSON, in which all but tables and arrays are {"type": T, "value": "text"}
)";

bool read_toml(const example::input& source, const example::options& given) {
    toml::document document;
    const auto result = constlr::parse<toml::grammar>(source.text, document, toml::depth_limit);
    if (!result) {
        example::report(source, result.error());
    } else if (given.contains("--tagged")) {
        toml::tagged_writer writer;
        writer(document.root);
        example::print(writer.out + "\n");
    }
    return result.has_value();
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-toml", help, {"--tagged"}, read_toml}.run(count, arguments);
}
