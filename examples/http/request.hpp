// What the caller of the HTTP parser gives and gets.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace http {

/// The version in a request line.
enum class version { http_1_0, http_1_1 };

/// A line of the header or of the trailer.
struct field {
    /// In lower case.
    std::string name;
    /// Without the blanks around it.
    std::string value;

    bool operator==(const field&) const = default;
};

/// All of a request but its body, which goes to `connection::on_body`.
struct request {
    std::string method;
    std::string target;
    http::version version = version::http_1_1;
    /// The header, in the order of its lines.
    std::vector<field> fields{};
    /// The fields after the last chunk. The parser gives them no meaning.
    std::vector<field> trailers{};
    std::uint64_t body_size = 0;
    /// Whether another request may follow on this connection.
    bool keeps_alive = true;
};

/// What the parser has learnt from the fields of the current request.
struct field_summary {
    /// As counted for `connection::max_fields_size`.
    std::size_t size = 0;
    std::optional<std::uint64_t> content_length{};
    bool is_chunked = false;
    bool has_host = false;
    bool asks_to_close = false;
    bool asks_to_keep_alive = false;
};

/// One connection: what to do with its requests, and the state of the current one.
struct connection {
    /// Gets each piece of a body. By then `current` has the whole header, and that has passed all checks.
    std::function<void(std::string_view)> on_body = [](std::string_view /*piece*/) {};
    /// Gets each request as soon as its last byte is read.
    std::function<void(const request&)> on_request = [](const request& /*whole*/) {};
    /// The most bytes that the fields of one request may take: their text, and a `field` for each.
    std::size_t max_fields_size = std::size_t{4} << 20U;

    request current{};
    field_summary summary{};
    /// Of the body, or of its current chunk.
    std::uint64_t bytes_left = 0;
    /// Whether an earlier request was the last that this connection may carry.
    bool is_closed = false;
};

} // namespace http
