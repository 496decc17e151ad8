// The HTTP example's parser, fed as a server would feed it.
#include "http/grammar.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace {

struct server {
    http::connection connection;
    http::parser parser{connection};
    std::string bodies;
    std::size_t requests = 0;
    http::request last;

    server() {
        connection.on_body = [this](std::string_view piece) { bodies += piece; };
        connection.on_request = [this](const http::request& whole) {
            ++requests;
            last = whole;
        };
    }
};

TEST_CASE("each pipelined request is delivered by the feed of its last byte, and two parsers share nothing") {
    server first;
    server second;
    second.parser.feed("PUT / HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\nab");
    std::size_t sent = 0;
    for (const std::string_view request :
         {"GET /a HTTP/1.1\r\nHost: x \r\nEmpty:\r\n\r\n",
          "POST /b HTTP/1.1\r\nHost: x\r\ncontent-length: 4\r\n\r\n\r\n\r\n",
          "POST /c HTTP/1.1\r\nHost: x\r\nContent-Length: 0\r\n\r\n",
          "POST /d HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: "
          "Chunked\r\n\r\n3;x=1\r\nabc\r\n0A\r\n0123456789\r\n0\r\nSum: 1\r\n\r\n"}) {
        for (const char& byte : request) {
            REQUIRE(first.requests == sent);
            first.parser.feed(std::string_view{&byte, 1});
        }
        REQUIRE(first.requests == ++sent);
    }
    CHECK(first.bodies == "\r\n\r\nabc0123456789");
    CHECK(first.parser.finish());
    CHECK((second.bodies == "ab" && !second.parser.finish()));
}

TEST_CASE("a body passes through a fixed buffer, however large") {
    http::connection connection;
    std::size_t size = 0;
    connection.on_request = [&](const http::request& whole) {
        size = static_cast<std::size_t>(whole.body_size);
    };
    http::parser parser{connection};
    parser.feed("PUT / HTTP/1.1\r\nHost: x\r\nContent-Length: 4194304\r\n\r\n");
    parser.feed(std::string(std::size_t{4} << 20U, 'x'));
    CHECK(size == std::size_t{4} << 20U);
}

TEST_CASE("conflicting and absurd lengths are errors") {
    for (const char* const fields :
         {"Content-Length: 1\r\nContent-Length: 2\r\n", "Content-Length: -1\r\n",
          "Content-Length: 99999999999999999999\r\n", "Content-Length: 1\r\nTransfer-Encoding: chunked\r\n",
          "Transfer-Encoding: chunked\r\n\r\nFFFFFFFFFFFFFFFFF\r\n", "Content-Length : 1\r\n"}) {
        server one;
        CHECK(one.parser.feed(std::string{"PUT / HTTP/1.1\r\nHost: x\r\n"}.append(fields)) ==
              constlr::push_status::wrong);
    }
}

TEST_CASE("the caller gets the version, the fields and the trailers") {
    server one;
    one.parser.feed("PUT /a HTTP/1.1\r\nHOST:  x \r\nEmpty:\r\nTransfer-Encoding: chunked\r\n\r\n"
                    "0\r\nSum: A b\r\nConnection: close\r\n\r\n");
    CHECK(one.last.version == http::version::http_1_1);
    CHECK(one.last.fields ==
          std::vector<http::field>{{"host", "x"}, {"empty", ""}, {"transfer-encoding", "chunked"}});
    CHECK(one.last.trailers == std::vector<http::field>{{"sum", "A b"}, {"connection", "close"}});
    CHECK(one.last.keeps_alive);

    one.parser.feed("GET /b HTTP/1.0\r\n\r\n");
    CHECK(one.last.version == http::version::http_1_0);
    CHECK((one.last.fields.empty() && one.last.trailers.empty() && !one.last.keeps_alive));
    CHECK(one.parser.finish());
}

TEST_CASE("no byte of the body of a request without a Host is handed on") {
    server one;
    CHECK(one.parser.feed("PUT / HTTP/1.1\r\nContent-Length: 2\r\n\r\n") == constlr::push_status::wrong);
    one.parser.feed("ab");
    CHECK((one.bodies.empty() && one.requests == 0));
}

TEST_CASE("the limit on fields is for each request, and counts its trailers") {
    const std::string large = "A: " + std::string(600, 'a') + "\r\n";
    const std::string start = "PUT / HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n" + large;
    for (const char* const between : {"", "\r\n0\r\n"}) {
        server one;
        one.connection.max_fields_size = 1000;
        for (int count = 0; count < 3; ++count) one.parser.feed(start + "\r\n0\r\n\r\n");
        CHECK(one.requests == 3);
        CHECK(one.parser.feed(std::string{start}.append(between).append(large)) ==
              constlr::push_status::wrong);
    }
}

} // namespace
