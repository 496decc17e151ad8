#include "calculator.hpp"

long evaluate(std::string_view text) {
    const auto result = constlr::parse<calculator>(text);
    return result ? *result : -1;
}
