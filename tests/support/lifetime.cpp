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

TEST_CASE("a maybe destroys its value once, when it is replaced, reset or dropped") {
    int destroyed = 0;
    const counted original{&destroyed};
    {
        maybe<counted> held;
        held.emplace(original);
        held.emplace(original);
        CHECK(destroyed == 1);
        held.reset();
        held.reset();
        CHECK(destroyed == 2);
        held.emplace(original);
    }
    CHECK(destroyed == 3);
}

} // namespace
