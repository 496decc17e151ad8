// How the push parser's time and memory grow with a generated stream. Prints JSON.
#include <constlr/constlr.hpp>

#include <cstddef>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <random>
#include <string>
#include <string_view>

namespace {

struct assignments {
    static constexpr constlr::terminal<> name{"name", "[a-z]+"};
    static constexpr constlr::terminal<> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<> program{"program"};
    static constexpr constlr::nonterminal<> sum{"sum"};
    static constexpr constlr::nonterminal<> term{"term"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \n]+"),
        program(), program(program, name, "=", sum, ";"), program(program, constlr::error, ";"),
        sum(term), sum(sum, "+", term),
        term(name), term(number), term("(", sum, ")"));
    // clang-format on
};

constexpr std::size_t block_size = 1'000'000;
constexpr std::size_t chunk_size = 4096;

struct block {
    std::string text;
    std::size_t errors = 0;
};

/// Seeded statements, each of which has a syntax error or a lexical one if they are to be `wrong`.
block generate(bool wrong) {
    std::minstd_rand random{1};
    block made;
    while (made.text.size() + 100 < block_size) {
        made.text.append(1 + random() % 12, 'v')
            .append(" = (x + ")
            .append(std::to_string(random() % 100'000));
        made.text.append(!wrong ? ") + y;\n" : random() % 2 == 0 ? " 1);\n" : " $);\n");
        made.errors += wrong ? 1 : 0;
    }
    made.text.resize(block_size, ' ');
    return made;
}

/// The processor seconds for so many blocks; negative if the errors were not all reported.
double seconds_for(const block& input, std::size_t blocks) {
    std::size_t reported = 0;
    auto parser = constlr::make_push_parser<assignments>(constlr::on_error{
        [&](const constlr::parse_error& error) { reported += error.expected().empty() ? 0U : 1U; }});
    const std::clock_t start = std::clock();
    for (std::size_t count = 0; count < blocks; ++count)
        for (std::size_t at = 0; at < block_size; at += chunk_size)
            parser.feed(std::string_view{input.text}.substr(at, chunk_size));
    const auto result = parser.finish();
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    return result.recovered() != nullptr && reported == blocks * input.errors ? seconds : -1;
}

long peak_kibibytes() {
    std::ifstream status{"/proc/self/status"};
    for (std::string word; status >> word && word != "VmHWM:";) {
    }
    long size = -1;
    status >> size;
    return size;
}

} // namespace

int main() {
    for (const bool wrong : {false, true}) {
        const block input = generate(wrong);
        const double tenth = seconds_for(input, 100);
        const double whole = seconds_for(input, 1000);
        if (tenth < 0 || whole < 0) return 1;
        std::printf(R"(%s"%s": {"tenth": %f, "whole": %f, "peak": %ld}%s)", wrong ? ", " : "{",
                    wrong ? "An error in every statement" : "Valid", tenth, whole, peak_kibibytes(),
                    wrong ? "}\n" : "");
    }
}
