// Parses any bytes as JSON, with recovery, and checks that a tree prints as text that gives it again.
#include "helpers/fuzzed_errors.hpp"
#include "json/grammar.hpp"
#include "json/output.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using fuzzing::require;
    const std::string_view text{reinterpret_cast<const char*>(data), size};
    const auto tree = fuzzing::parse_and_check_errors<json::grammar>(text);
    if (!tree.recovered()) return 0;

    const std::string printed = json::to_text(*tree.recovered());
    const auto again = fuzzing::parse_and_check_errors<json::grammar>(printed);
    require(again.has_value() && json::to_text(*again) == printed);
    return 0;
}
