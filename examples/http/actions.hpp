// What RFC 9112 asks of a request beyond its syntax. Section numbers are those of that RFC.
#pragma once

#include "request.hpp"
#include "target.hpp"
#include "text.hpp"
#include "uri.hpp"

#include <constlr/constlr.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace http {

/// The action of a request line.
inline constlr::fallible<> begin_request(connection& state, std::string method, std::string target,
                                         version used) {
    // Section 9.6.
    if (state.is_closed) return constlr::failure{"the request before this one closed the connection"};
    state.current = {std::move(method), std::move(target), used};
    state.summary = {};
    return check_target(state.current.method, state.current.target);
}

/// Where two parties could disagree on the length of a body, the request is refused: section 6.3.
inline constlr::fallible<> read_content_length(field_summary& summary, std::string_view value) {
    const std::optional<std::uint64_t> length = read_number(value, 10);
    if (!length) return constlr::failure{"Content-Length is no number below 2^40"};
    if (summary.content_length.value_or(*length) != *length)
        return constlr::failure{"two Content-Lengths differ"};
    summary.content_length = length;
    return {};
}

/// Section 6.1.
inline constlr::fallible<> read_transfer_encoding(field_summary& summary, std::string_view value,
                                                  version used) {
    if (used == version::http_1_0) return constlr::failure{"HTTP/1.0 has no Transfer-Encoding"};
    if (summary.is_chunked || lower_case(value) != "chunked")
        return constlr::failure{"the only Transfer-Encoding is chunked, once"};
    summary.is_chunked = true;
    return {};
}

/// Section 3.2. The value may be empty.
inline constlr::fallible<> read_host(field_summary& summary, std::string_view value) {
    if (summary.has_host) return constlr::failure{"a request cannot have two Host fields"};
    const std::optional<uri::authority> parts = uri::read_authority(value);
    if (!parts || parts->has_user) return constlr::failure{"Host is no host with an optional port"};
    summary.has_host = true;
    return {};
}

/// The value is a list of tokens, in any case: RFC 9110, section 7.6.1.
inline constlr::fallible<> read_connection(field_summary& summary, std::string_view value) {
    constexpr std::string_view token_characters = "!#$%&'*+-.^_`|~0123456789abcdefghijklmnopqrstuvwxyz";
    const std::string options = lower_case(value);
    for (const std::string_view option : list_elements(options)) {
        if (option.find_first_not_of(token_characters) != std::string_view::npos)
            return constlr::failure{"Connection is no list of tokens"};
        if (option == "close") summary.asks_to_close = true;
        if (option == "keep-alive") summary.asks_to_keep_alive = true;
    }
    return {};
}

/// Takes note of a field that concerns the parser, and passes over any other.
inline constlr::fallible<> read_field(field_summary& summary, const field& line, version used) {
    if (line.name == "content-length") return read_content_length(summary, line.value);
    if (line.name == "transfer-encoding") return read_transfer_encoding(summary, line.value, used);
    if (line.name == "host") return read_host(summary, line.value);
    if (line.name == "connection") return read_connection(summary, line.value);
    return {};
}

/// Keeps a field for the caller, within the limit on memory.
inline constlr::fallible<> store_field(connection& state, std::vector<field>& section, field line) {
    state.summary.size += sizeof line + line.name.size() + line.value.size();
    if (state.summary.size > state.max_fields_size) return constlr::failure{"the fields are too large"};
    section.push_back(std::move(line));
    return {};
}

/// The action of a line of the header.
inline constlr::fallible<> add_field(connection& state, field line) {
    const constlr::fallible<> read = read_field(state.summary, line, state.current.version);
    if (!read.has_value()) return read.error();
    if (state.summary.is_chunked && state.summary.content_length)
        return constlr::failure{"a request cannot have both Content-Length and Transfer-Encoding"};
    return store_field(state, state.current.fields, std::move(line));
}

/// The action of a line of the trailer.
inline constlr::fallible<> add_trailer(connection& state, field line) {
    return store_field(state, state.current.trailers, std::move(line));
}

/// The action of the empty line after the header. It runs before any of the body is handed on.
inline constlr::fallible<> end_header(connection& state) {
    const field_summary& summary = state.summary;
    const bool is_1_1 = state.current.version == version::http_1_1;
    if (is_1_1 && !summary.has_host) return constlr::failure{"an HTTP/1.1 request needs a Host field"};
    // Section 9.3.
    state.current.keeps_alive = !summary.asks_to_close && (is_1_1 || summary.asks_to_keep_alive);
    state.bytes_left = summary.content_length.value_or(0);
    return {};
}

/// The action of the line that gives the size of a chunk.
inline constlr::fallible<> begin_chunk(connection& state, const std::string& digits) {
    const std::optional<std::uint64_t> length = read_number(digits, 16);
    if (!length) return constlr::failure{"the size of the chunk is 2^40 or more"};
    state.bytes_left = *length;
    return {};
}

/// The action of a whole request.
inline void end_request(connection& state) {
    state.is_closed = !state.current.keeps_alive;
    state.on_request(std::exchange(state.current, {}));
}

} // namespace http
