// A TOML value as the tagged JSON of the toml-test suite.
#pragma once

#include "value.hpp"

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

namespace toml {

class tagged_writer {
public:
    std::string out;

    void operator()(bool truth) { tag("bool", truth ? "true" : "false"); }
    void operator()(std::int64_t number) { tag("integer", std::to_string(number)); }
    void operator()(double number) { tag("float", formatted("%.17g", number)); }
    void operator()(const std::string& text) { tag("string", text); }

    void operator()(const date_time& moment) {
        std::string text;
        if (moment.date)
            text = formatted("%04d-%02d-%02d", moment.date->year, moment.date->month, moment.date->day);
        if (moment.date && moment.time) text += 'T';
        if (const auto& clock = moment.time)
            text += formatted("%02d:%02d:%02d.%09d", clock->hour, clock->minute, clock->second,
                              clock->nanosecond);
        if (const auto& offset = moment.offset_minutes)
            text += formatted("%c%02d:%02d", *offset < 0 ? '-' : '+', std::abs(*offset) / 60,
                              std::abs(*offset) % 60);
        tag(moment.offset_minutes ? "datetime"
            : !moment.time        ? "date-local"
            : !moment.date        ? "time-local"
                                  : "datetime-local",
            text);
    }

    void operator()(const array& all) {
        out += '[';
        const char* separator = "";
        for (const value& element : all.elements) {
            out += std::exchange(separator, ",");
            std::visit(*this, element.data);
        }
        out += ']';
    }

    void operator()(const table& all) {
        out += '{';
        const char* separator = "";
        for (const auto& [name, content] : all.entries) {
            out += std::exchange(separator, ",");
            quote(name);
            out += ':';
            std::visit(*this, content.data);
        }
        out += '}';
    }

private:
    static std::string formatted(const char* format, auto... numbers) {
        char text[64];
        static_cast<void>(std::snprintf(text, sizeof text, format, numbers...));
        return text;
    }

    void quote(std::string_view text) {
        out += '"';
        for (const char byte : text) {
            if (byte == '"' || byte == '\\' || byte == 0x7F || static_cast<unsigned char>(byte) < ' ') {
                out += formatted("\\u%04X", byte);
            } else {
                out += byte;
            }
        }
        out += '"';
    }

    void tag(std::string_view type, std::string_view text) {
        out.append(R"({"type":")").append(type).append(R"(","value":)");
        quote(text);
        out += '}';
    }
};

} // namespace toml
