// Each line of the input is a pattern, after one byte of options. The lexer must be refused with a
// printable message, or be a sound DFA in which every literal is matched.
#include "helpers/lexer_model.hpp"

#include <constlr/regex/rivals.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

using namespace constlr::detail;

namespace {

void require(bool condition) {
    if (!condition) std::abort();
}

void check_edges(const dfa<heap_storage>& automaton, int state) {
    byte_set seen{};
    const index_range edges = automaton.states[state].all_edges();
    for (int index = edges.first; index < edges.last; ++index) {
        const dfa_edge edge = automaton.edges[index];
        require(edge.bytes != empty_set && edge.target > dead_state && edge.target < automaton.state_count);
        for (int word = 0; word < 4; ++word) {
            const std::uint64_t bits = automaton.sets.words.values[4 * edge.bytes + word];
            require((seen.words[word] & bits) == 0);
            seen.words[word] |= bits;
        }
        const dfa_state& target = automaton.states[edge.target];
        require(target.outcome != unmatched || target.all_edges().first != target.all_edges().last);
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::vector<pattern_declaration> patterns;
    for (std::string_view rest{reinterpret_cast<const char*>(data), size}; !rest.empty();) {
        const int options = static_cast<unsigned char>(rest[0]);
        const std::string_view text = rest.substr(1, rest.find('\n', 1) - 1);
        patterns.push_back({"t", text, (options & 1) != 0, (options & 2) != 0, options >> 2 & 1,
                            (options >> 3 & 15) - 1, options >= 128});
        rest.remove_prefix(text.size() + 2 < rest.size() ? text.size() + 2 : rest.size());
    }
    const helpers::native_lexer lexer{patterns};
    for (const char byte : lexer.problem()) require(byte == '\n' || static_cast<unsigned char>(byte) >= ' ');
    if (!lexer.problem().empty()) return 0;

    for (int state = 1; state < lexer.automaton().state_count; ++state) check_edges(lexer.automaton(), state);
    if (lexer.automaton().has_conditions) require(run(rivals_job{lexer.automaton()}).done);
    for (const pattern_declaration& pattern : patterns) {
        require(lexer.outcome("", pattern.mode) == unmatched);
        require(!pattern.literal || lexer.outcome(pattern.text, pattern.mode) != unmatched);
    }
    return 0;
}
