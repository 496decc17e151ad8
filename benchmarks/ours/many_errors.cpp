// Whether ten times the errors take ten times as long under `repair`.
#include "harness/editing.hpp"
#include "lua/grammar.hpp"
#include "python/grammar.hpp"

#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <algorithm>
#include <cstddef>
#include <iomanip>
#include <iostream>
#include <random>
#include <string>
#include <string_view>

namespace {

/// `count` times a line, in which each `?` is a random byte.
std::string lines(std::string_view line, int count) {
    std::mt19937 random{1}; // NOLINT(cert-msc32-c, cert-msc51-cpp): the same noise in every run
    std::string text;
    for (; count > 0; --count, text += '\n')
        for (const char letter : line) text += letter == '?' ? static_cast<char>(random()) : letter;
    return text;
}

template <class G>
void measure(std::string_view title, std::string_view line) {
    std::cout << std::left << std::setw(28) << title << std::right << std::fixed << std::setprecision(1);
    double before = 0;
    for (const int count : {200, 2'000, 20'000}) {
        const std::string text = lines(line, count);
        std::size_t errors = 0;
        bool has_tree = false;
        double seconds = 1e9;
        for (int round = 0; round < 2; ++round)
            seconds = std::min(seconds, editing::seconds_for([&] {
                                   const auto result = constlr::parse_tree<G>(text, constlr::repair{});
                                   errors = result.error_count();
                                   has_tree = result.recovered() != nullptr;
                               }));
        std::cout << std::setw(8) << errors << (has_tree ? ' ' : '!') << std::setw(8) << 1000 * seconds;
        if (before > 0) std::cout << " (x" << std::setw(5) << seconds / before << ')';
        before = seconds;
    }
    std::cout << '\n' << std::flush;
}

} // namespace

int main() {
    std::cout
        << "Errors and milliseconds for 200, 2,000 and 20,000 wrong lines. A '!' marks a missing tree.\n";
    measure<python::grammar>("Python, noise", "????????????????");
    measure<python::grammar>("Python, unclosed brackets", "x = f(a, [b");
    measure<python::grammar>("Python, unclosed strings", "x = 'some words");
    measure<lua::grammar>("Lua, noise", "????????????????");
    measure<lua::grammar>("Lua, unclosed brackets", "local x = f(a, {b");
    measure<lua::grammar>("Lua, unclosed strings", "local x = 'some words");
    measure<lua::grammar>("Lua, unclosed long strings", "local x = [[some words");
    measure<lua::grammar>("Lua, unclosed comments", "f(t[1]) --[[ some words");
}
