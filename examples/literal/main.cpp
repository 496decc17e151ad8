// constlr-literal: the program has the value of the literal, and no parser.
#include "duration.hpp"

#include <iostream>

using namespace literals;

constexpr std::chrono::seconds timeout = "1h 30m"_duration;
static_assert(timeout == std::chrono::minutes{90});

int main() {
    std::cout << timeout.count() << '\n';
}
