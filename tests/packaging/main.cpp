#include "calculator.hpp"

#include <constlr/version.hpp>

#include <cstdio>

static_assert(constlr::is_lalr1<calculator>);
static_assert(*constlr::parse<calculator>("17 - 3") == 14);

int main() {
    const auto here = constlr::parse<calculator>("25 - 5");
    if (!here || *here != 20 || evaluate("7 - 2 - 1") != 4 || evaluate("7 -") != -1) return 1;
    std::printf("%d.%d.%d\n", CONSTLR_VERSION_MAJOR, CONSTLR_VERSION_MINOR, CONSTLR_VERSION_PATCH);
}
