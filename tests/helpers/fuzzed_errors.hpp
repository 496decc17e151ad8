// What must hold of the errors of any parse, for the fuzz targets.
#pragma once

#include <constlr/constlr.hpp>

#include <cstddef>
#include <cstdlib>
#include <string>
#include <string_view>

namespace fuzzing {

inline void require(bool condition) {
    if (!condition) std::abort();
}

/// Errors come in order, lie inside the text, are all counted, and are safe to print.
template <class G, class... Context>
auto parse_and_check_errors(std::string_view text, Context&... context) {
    std::size_t count = 0;
    std::size_t reached = 0;
    const constlr::on_error check{[&](const constlr::parse_error& error) {
        require(reached <= error.offset && error.offset + error.length <= text.size());
        require(!error.expected().empty() && !error.expected().contains("error"));
        if (count++ < 3) require(constlr::describe(error, text).find('\x1B') == std::string::npos);
        reached = error.offset;
    }};
    auto result = constlr::parse<G>(text, context..., check);
    require(result.error_count() == count && result.has_value() == (count == 0));
    return result;
}

} // namespace fuzzing
