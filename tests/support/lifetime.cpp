#include <constlr/support/lifetime.hpp>

#include <doctest/doctest.h>

#include <memory>
#include <string>

using namespace constlr::detail;

namespace {

/// Its copy is trivial, so only the destructor keeps it from being plain.
struct counted {
    int* destroyed;
    ~counted() { ++*destroyed; }
};

static_assert(is_plain<int> && !is_plain<counted> && !is_plain<std::string>);
static_assert(can_copy<std::string> && !can_copy<std::unique_ptr<int>> && moves_safely<std::unique_ptr<int>>);

TEST_CASE("a rebuilt optional is assigned though its value cannot be") {
    struct constant {
        const std::string text;
    };
    rebuilt_optional<constant> full;
    rebuilt_optional<constant> other;
    full.emplace(constant{"kept"});
    other = full;
    REQUIRE(other);
    CHECK(other->text == "kept");
    other = rebuilt_optional<constant>{};
    CHECK_FALSE(other);
}

} // namespace
