// The interface of a parser, without its grammar. Files that include this do not build any tables,
// and are not compiled again when the grammar changes.
#pragma once

#include <constlr/parser/result.hpp>

#include <cstdint>
#include <string_view>

/// The seconds in a duration such as `1h 30m`.
constlr::parse_result<std::int64_t> parse_duration(std::string_view text);
