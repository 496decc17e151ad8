// The HTTP example's parser, fed as a server would feed it.
#include "http/grammar.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>

namespace {

struct server {
    http::connection connection;
    http::parser parser{connection};
    std::string bodies;
    std::size_t requests = 0;

    server() {
        connection.on_body = [this](std::string_view piece) { bodies += piece; };
        connection.on_request = [this](const http::request& /*whole*/) { ++requests; };
    }
};

TEST_CASE("each pipelined request is delivered by the feed of its last byte, and two parsers share nothing") {
    server first;
    server second;
    second.parser.feed("PUT / HTTP/1.1\r\nContent-Length: 9\r\n\r\nab");
    std::size_t sent = 0;
    for (const std::string_view request :
         {"GET /a HTTP/1.1\r\nHost: x \r\nEmpty:\r\n\r\n",
          "POST /b HTTP/1.1\r\ncontent-length: 4\r\n\r\n\r\n\r\n",
          "POST /c HTTP/1.1\r\nContent-Length: 0\r\n\r\n",
          "POST /d HTTP/1.1\r\nTransfer-Encoding: "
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
    parser.feed("PUT / HTTP/1.1\r\nContent-Length: 4194304\r\n\r\n");
    parser.feed(std::string(std::size_t{4} << 20U, 'x'));
    CHECK(size == std::size_t{4} << 20U);
}

TEST_CASE("conflicting and absurd lengths are errors") {
    for (const char* const fields :
         {"Content-Length: 1\r\nContent-Length: 2\r\n", "Content-Length: -1\r\n",
          "Content-Length: 99999999999999999999\r\n", "Content-Length: 1\r\nTransfer-Encoding: chunked\r\n",
          "Transfer-Encoding: chunked\r\n\r\nFFFFFFFFFFFFFFFFF\r\n", "Content-Length : 1\r\n"}) {
        server one;
        CHECK(one.parser.feed(std::string{"PUT / HTTP/1.1\r\n"}.append(fields)) ==
              constlr::push_status::wrong);
    }
}

} // namespace
