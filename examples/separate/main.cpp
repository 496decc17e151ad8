// constlr-separate: a parser that is built in one translation unit and called from another.
#include "../common/program.hpp"
#include "duration.hpp"

#include <string>

namespace {

constexpr std::string_view help =
    "Prints the seconds in a duration such as 1h 30m. The units are d, h, m and s.\n";

bool convert(const example::input& source, const example::options& /*given*/) {
    const auto seconds = parse_duration(source.text);
    if (seconds) {
        example::print(std::to_string(*seconds) + "\n");
    } else {
        example::report(source, seconds.error());
    }
    return seconds.has_value();
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-separate", help, {}, convert}.run(count, arguments);
}
