// Reads any bytes as a yacc file, and builds the tables of whatever is accepted.
#include <constlr/table/analysis.hpp>
#include <constlr/table/endless_reduction.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

using namespace constlr::detail;

namespace {

void require(bool condition) {
    if (!condition) std::abort();
}

/// The notation looks symbols up by name, so no two may have the same one.
void check_names(const grammar_source<heap_storage>& source) {
    array<heap_storage, bool> taken;
    for (int symbol = 0; symbol < source.symbol_count; ++symbol) {
        require(source.symbols[symbol].name != no_text && !taken[source.symbols[symbol].name]);
        taken[source.symbols[symbol].name] = true;
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr int state_limit = 2000;
    const auto source = read_yacc({reinterpret_cast<const char*>(data), size});
    if (!source.problem.empty()) {
        require(source.problem.view().starts_with("line "));
        return 0;
    }
    check_names(source);
    const analysis lalr1{source, method::lalr1, state_limit};
    if (!lalr1.problem.empty()) return 0;
    require(lalr1.table.state_count >= 2 && lalr1.table.accepting_state != no_state);
    run(endless_reduction_job{lalr1.grammar, lalr1.first, lalr1.table});
    const analysis ielr1{source, method::ielr1, state_limit};
    require(ielr1.reached_state_limit || ielr1.table.accepting_state != no_state);
    return 0;
}
