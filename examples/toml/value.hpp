// The values of TOML.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace toml {

struct date {
    int year;
    int month;
    int day;
};

struct time {
    int hour;
    int minute;
    int second;
    int nanosecond;
};

/// A date, a time or both; with both, perhaps an offset from UTC.
struct date_time {
    std::optional<toml::date> date;
    std::optional<toml::time> time;
    std::optional<int> offset_minutes;
};

struct value;

struct array {
    std::vector<value> elements;
    /// Whether it was made by `[[headers]]`, which may add to it.
    bool is_open = false;
};

/// How a table came to be, which decides what may add to it.
enum class origin { path_of_header, header, dotted_key, braces };

struct table {
    std::map<std::string, value, std::less<>> entries;
    toml::origin origin = origin::header;
};

struct value {
    std::variant<bool, std::int64_t, double, std::string, date_time, array, table> data;
};

} // namespace toml
