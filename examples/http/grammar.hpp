// HTTP/1.1 requests, after RFC 9112.
#pragma once

#include "actions.hpp"
#include "request.hpp"

#include <constlr/constlr.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace http {

/// A stream of requests.
struct grammar {
    using context = connection;
    static constexpr std::size_t no_match = std::string_view::npos;

    // clang-format off
    static constexpr constlr::terminal<std::string> token{"token", "{token}"};
    static constexpr constlr::terminal<std::string> target{"target", "[!-~]+"};
    static constexpr constlr::terminal<http::version> version{"version", R"(HTTP/1\.[01])"};
    static constexpr constlr::terminal<> colon{"colon", R"(:[ \t]*)"};
    static constexpr constlr::terminal<std::string> value{"value", R"([!-~\x80-\xFF]([\t -~\x80-\xFF]*[!-~\x80-\xFF])?)"};
    static constexpr constlr::terminal<> line_end{"line end", R"(\r\n)"};
    static constexpr constlr::terminal<> blanks{"blanks", R"([ \t]+)"};
    static constexpr constlr::terminal<> last_chunk{"last chunk", "0+"};
    static constexpr constlr::terminal<std::string> chunk_size{"chunk size", "0*[1-9A-Fa-f][0-9A-Fa-f]*"};
    static constexpr constlr::terminal<> extensions{"extension", R"(([ \t]*;[ \t]*{token}([ \t]*=[ \t]*({token}|{quoted}))?)+)"};
    // `scan` finds these three. The first two have length 0, and tell the parser what the context knows. The
    // third is a piece of the body.
    static constexpr constlr::terminal<> chunked{"chunked"}, end_of_data{"end of data"};
    static constexpr constlr::terminal<std::size_t> piece{"piece"};

    static constexpr constlr::nonterminal<>
        stream{"stream"}, message{"message"}, request_line{"request line"}, header_line{"header line"},
        header_end{"header end"}, body{"body"}, data{"data"}, chunk{"chunk"}, chunk_line{"chunk line"}, trailer{"trailer"};
    static constexpr constlr::nonterminal<http::field> field{"field"};

    static constexpr auto rules = constlr::rules(
        constlr::strict(),
        constlr::reads_bytes(),
        constlr::contextual(),
        constlr::fragment("token",  R"([-!#$%&'*+.^_`|~0-9A-Za-z]+)"),
        constlr::fragment("quoted", R"("([\t !#-\[\]-~\x80-\xFF]|\\[\t -~\x80-\xFF])*")"),
        version >> [](std::string_view text) { return text.ends_with('0') ? http::version::http_1_0 : http::version::http_1_1; },
        constlr::scan(chunked, [](const connection& state, std::string_view) { return state.summary.is_chunked ? 0 : no_match; }),
        constlr::scan(end_of_data, [](const connection& state, std::string_view) { return state.bytes_left == 0 ? 0 : no_match; }),
        // Takes all of the body that has arrived, so the parser never holds it. If nothing has arrived, the
        // length 1 makes the parser wait for more.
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
        message(request_line, constlr::zero_or_more(header_line), header_end, body) >> end_request,
        request_line(token, " ", target, " ", version, line_end) >> begin_request,
        header_line(field) >> add_field,
        header_end(line_end) >> end_header,
        field(token, colon, constlr::optional(constlr::sequence(value, constlr::optional(blanks))), line_end)
            >> [](const std::string& name, std::optional<std::string> text) {
                return http::field{lower_case(name), std::move(text).value_or("")};
            },

        body(data),
        body(chunked, constlr::zero_or_more(chunk), last_chunk, constlr::optional(extensions), line_end,
             constlr::zero_or_more(trailer), line_end),
        data(constlr::zero_or_more(constlr::sequence<void>(piece)), end_of_data),
        chunk(chunk_line, data, line_end),
        chunk_line(chunk_size, constlr::optional(extensions), line_end) >> begin_chunk,
        trailer(field) >> add_trailer,

        constlr::label(request_line, "a request line"), constlr::label(field, "a header"), constlr::label(line_end, "CR LF"),
        constlr::label(colon, "a colon"), constlr::label(version, "HTTP/1.1"), constlr::label(data, "more of the body"));
    // clang-format on
};

/// The parser has a fixed size, in which a name or value may take up to 16 KiB. `connection` limits the total
/// size of the fields.
using parser = constlr::push_parser<grammar, constlr::fixed_stack<16>, constlr::fixed_buffer<16 * 1024>>;

} // namespace http
