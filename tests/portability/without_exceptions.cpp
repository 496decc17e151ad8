// Built with -fno-exceptions: `value()` of a failed parse aborts.
#include <constlr/constlr.hpp>

#include <csignal>
#include <cstdlib>

struct digits {
    static constexpr constlr::terminal<int> digit{"digit", "[0-9]"};
    static constexpr constlr::nonterminal<int> start{"start"};
    static constexpr auto rules = constlr::rules(start(digit));
};

int main() {
    if (constlr::parse<digits>("7").value() != 7 || constlr::parse<digits>("").value_or(3) != 3) return 1;
    std::signal(SIGABRT, [](int /*signal*/) { std::_Exit(0); });
    constlr::parse<digits>("").value();
    return 1;
}
