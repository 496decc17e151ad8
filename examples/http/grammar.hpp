// HTTP/1.1 requests, after RFC 9112.
#pragma once

#include <constlr/constlr.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace http {

struct request {
    std::string method;
    std::string target;
    std::size_t field_count = 0;
    std::uint64_t body_size = 0;
};

/// One connection: what to do with its requests, and how the body of the current one is framed.
struct connection {
    std::function<void(std::string_view)> on_body = [](std::string_view /*piece*/) {};
    std::function<void(const request&)> on_request = [](const request& /*whole*/) {};

    request current{};
    std::optional<std::uint64_t> content_length{};
    bool is_chunked = false;
    /// Of the body, or of its current chunk.
    std::uint64_t bytes_left = 0;
};

inline std::optional<std::uint64_t> read_length(std::string_view digits, int base) {
    constexpr std::uint64_t absurd = std::uint64_t{1} << 40U;
    std::uint64_t length = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), length, base);
    if (problem != std::errc{} || end != digits.data() + digits.size() || length >= absurd)
        return std::nullopt;
    return length;
}

inline std::string lower_case(std::string text) {
    for (char& letter : text)
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return text;
}

/// Where two parties could disagree on the length of a body, the request is refused: section 6.3.
inline constlr::fallible<> add_field(connection& state, std::string name,
                                     const std::optional<std::string>& value) {
    ++state.current.field_count;
    name = lower_case(std::move(name));
    if (name == "content-length") {
        const std::optional<std::uint64_t> length = read_length(value.value_or(""), 10);
        if (!length) return constlr::failure{"Content-Length is no number below 2^40"};
        if (state.content_length.value_or(*length) != *length)
            return constlr::failure{"two Content-Lengths differ"};
        state.content_length = state.bytes_left = *length;
    } else if (name == "transfer-encoding") {
        if (state.is_chunked || lower_case(value.value_or("")) != "chunked")
            return constlr::failure{"the only Transfer-Encoding is chunked, once"};
        state.is_chunked = true;
    }
    if (state.is_chunked && state.content_length)
        return constlr::failure{"a request cannot have both Content-Length and Transfer-Encoding"};
    return {};
}

struct grammar {
    using context = connection;
    static constexpr std::size_t no_match = std::string_view::npos;

    // clang-format off
    static constexpr constlr::terminal<std::string> token{"token", R"([-!#$%&'*+.^_`|~0-9A-Za-z]+)"};
    static constexpr constlr::terminal<std::string> target{"target", "[!-~]+"};
    static constexpr constlr::terminal<> version{"version", R"(HTTP/1\.[01])"};
    static constexpr constlr::terminal<> colon{"colon", R"(:[ \t]*)"};
    static constexpr constlr::terminal<std::string> value{"value", R"([!-~\x80-\xFF]([\t -~\x80-\xFF]*[!-~\x80-\xFF])?)"};
    static constexpr constlr::terminal<> line_end{"line end", R"(\r\n)"};
    static constexpr constlr::terminal<> blanks{"blanks", R"([ \t]+)"};
    static constexpr constlr::terminal<> last_chunk{"last chunk", "0+"};
    static constexpr constlr::terminal<std::string> chunk_size{"chunk size", "[0-9A-Fa-f]+"};
    static constexpr constlr::terminal<> extension{"extension", R"([ \t]*;[\t -~\x80-\xFF]*)"};
    // These come from `scan`: a piece of the body, and two of length 0.
    static constexpr constlr::terminal<> chunked{"chunked"}, end_of_data{"end of data"};
    static constexpr constlr::terminal<std::size_t> piece{"piece"};

    static constexpr constlr::nonterminal<>
        stream{"stream"}, message{"message"}, request_line{"request line"}, field{"field"}, trailer{"trailer"},
        body{"body"}, data{"data"}, chunk{"chunk"}, chunk_line{"chunk line"};

    static constexpr auto rules = constlr::rules(
        constlr::strict(),
        constlr::contextual(),
        constlr::scan(chunked, [](const connection& state, std::string_view) { return state.is_chunked ? 0 : no_match; }),
        constlr::scan(end_of_data, [](const connection& state, std::string_view) { return state.bytes_left == 0 ? 0 : no_match; }),
        // All that has come, so the body is never held. With nothing there yet, 1 asks for more.
        constlr::scan(piece, [](const connection& state, std::string_view rest) {
            return static_cast<std::size_t>(std::min<std::uint64_t>(state.bytes_left, std::max<std::size_t>(rest.size(), 1)));
        }),
        piece >> [](connection& state, std::string_view bytes) {
            state.on_body(bytes);
            state.bytes_left -= bytes.size();
            state.current.body_size += bytes.size();
            return bytes.size();
        },

        stream(constlr::zero_or_more(constlr::one_of(message, line_end))),
        message(request_line, constlr::zero_or_more(field), line_end, body) >> [](connection& state) {
            state.on_request(std::exchange(state.current, {}));
            state.content_length.reset();
            state.is_chunked = false;
        },
        request_line(token, " ", target, " ", version, line_end) >> [](connection& state, std::string method, std::string path) {
            state.current = {std::move(method), std::move(path)};
        },
        field(token, colon, constlr::optional(constlr::sequence(value, constlr::optional(blanks))), line_end) >> add_field,

        body(data),
        body(chunked, constlr::zero_or_more(chunk), last_chunk, constlr::optional(extension), line_end,
             constlr::zero_or_more(trailer), line_end),
        data(constlr::zero_or_more(constlr::sequence<void>(piece)), end_of_data),
        chunk(chunk_line, data, line_end),
        chunk_line(chunk_size, constlr::optional(extension), line_end) >> [](connection& state, const std::string& digits) -> constlr::fallible<> {
            const std::optional<std::uint64_t> length = read_length(digits, 16);
            if (!length) return constlr::failure{"the size of the chunk is 2^40 or more"};
            state.bytes_left = *length;
            return {};
        },
        trailer(token, colon, constlr::optional(constlr::sequence(value, constlr::optional(blanks))), line_end),

        constlr::label(request_line, "a request line"), constlr::label(field, "a header"), constlr::label(line_end, "CR LF"),
        constlr::label(colon, "a colon"), constlr::label(version, "HTTP/1.1"), constlr::label(data, "more of the body"));
    // clang-format on
};

/// Its memory is fixed, and a name or value may take up to 16 KiB.
using parser = constlr::push_parser<grammar, constlr::fixed_stack<16>, constlr::fixed_buffer<16 * 1024>>;

} // namespace http
