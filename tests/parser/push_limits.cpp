// What a push parser does with input that is mixed, or that it would have to keep without end.
#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>

namespace {

using namespace constlr;

struct items {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr terminal<> quoted{"quoted", R"("[^"]*")"};
    static constexpr nonterminal<> all{"all"};
    static constexpr auto rules = constlr::rules(all(), all(all, number), all(all, quoted), all(all, ";"));
};

TEST_CASE("text and tokens in one parse are an error, in either order") {
    push_parser<items> parser;
    const auto check_mixed = [&] {
        const auto result = parser.finish();
        REQUIRE_FALSE(result.has_value());
        CHECK(result.error().kind == error_kind::syntax);
        CHECK(result.error().message() == "text and tokens are mixed");
    };
    for (const std::string_view text : {"12", "12;"}) {
        parser.feed(text);
        CHECK(parser.feed(token<items>(";")) == push_status::wrong);
        check_mixed();
        parser.feed(token<items>(";"));
        CHECK(parser.feed(text) == push_status::wrong);
        check_mixed();
    }

    // Each parse chooses anew.
    parser.feed("12");
    CHECK(parser.finish().has_value());
    parser.feed(token<items>(";"));
    CHECK(parser.finish().has_value());
}

template <class Parser>
auto in_chunks(Parser& parser, std::string_view text, std::size_t size) {
    for (std::size_t at = 0; at < text.size(); at += size) parser.feed(text.substr(at, size));
    return parser.finish();
}

static_assert(max_token{}.bytes == std::size_t{256} * 1024 * 1024);

TEST_CASE("more pending text than max_token is a depth error, however the text is cut") {
    const std::string unclosed = "1;\"" + std::string(40, 'x');
    std::string short_tokens;
    for (int count = 0; count < 10; ++count) short_tokens += "\"twelve bytes\";";

    push_parser<items> constructed{max_token{16}};
    auto made = make_push_parser<items>(max_token{16});
    for (std::size_t size = 1; size <= short_tokens.size(); ++size) {
        CAPTURE(size);
        CHECK(in_chunks(constructed, short_tokens, size).has_value());
        for (const std::string& text : {unclosed, unclosed + "\";"}) {
            const auto result = in_chunks(constructed, text, size);
            REQUIRE_FALSE(result.has_value());
            CHECK(result.error().kind == error_kind::depth);
            CHECK(in_chunks(made, text, size).error().kind == error_kind::depth);
        }
    }
    CHECK(constructed.feed(unclosed) == push_status::wrong);
}

struct counted {
    using context = std::size_t;
    static constexpr terminal<std::size_t> size{"size", "[0-9]+"};
    static constexpr terminal<std::size_t> bytes{"bytes"};
    static constexpr nonterminal<std::size_t> length{"length"};

    static constexpr auto rules = constlr::rules(
        scan(bytes, [](const context& wanted, std::string_view) { return wanted; }),
        bytes >> [](std::string_view text) { return text.size(); },
        length(
            sequence<void>(size, ":") >> [](context& wanted, std::size_t given) { wanted = given; }, bytes));
};

TEST_CASE("waiting for a scanned token takes linear time") {
    // Reading the pending digits again at each chunk would take 2 * 10^12 steps.
    constexpr std::size_t size = 8'000'000;
    std::size_t wanted = 0;
    push_parser<counted> parser{wanted};
    CHECK(in_chunks(parser, std::to_string(size) + ":" + std::string(size, '7'), 16).value() == size);
}

} // namespace
