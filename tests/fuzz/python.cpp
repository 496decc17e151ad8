// Repairs any bytes as Python, and checks that the tree gives them back.
#include "helpers/fuzzed_errors.hpp"
#include "helpers/tree_text.hpp"
#include "python/grammar.hpp"

#include <constlr/repair.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view text{reinterpret_cast<const char*>(data), size};
    const auto tree = constlr::parse_tree<python::grammar>(text, constlr::repair{}, constlr::max_errors{8});
    if (tree.recovered()) fuzzing::require(helpers::text_from_tokens(*tree.recovered()) == text);
    if (!tree) fuzzing::require(constlr::describe(tree.error(), text).find('\x1B') == std::string::npos);
    return 0;
}
