#include <constlr/staging/heap_storage.hpp>
#include <constlr/staging/staging.hpp>

#include <constlr/support/constant_array.hpp>

#include <doctest/doctest.h>

using namespace constlr::detail;

namespace staging_test {

/// Lists ten squares, and claims a third of a stage for each.
template <storage Storage>
struct squares_job {
    array<Storage, int> squares{};
    int count = 0;
    bool done = false;

    constexpr int step() {
        squares[count] = count * count;
        done = ++count == 10;
        return stage_effort / 3;
    }
    [[nodiscard]] constexpr int extent() const { return count; }
};

struct squares_plan {
    static constexpr squares_job<constant_storage> start() { return {}; }
};

} // namespace staging_test

using namespace staging_test;

static_assert(!stage<squares_plan, 1>::work().done && stage<squares_plan, 1>::work().count > 3);
static_assert(std::is_same_v<narrowest<255>, std::uint8_t> && std::is_same_v<narrowest<256>, std::uint16_t> &&
              std::is_same_v<narrowest<65'536>, std::uint32_t>);

TEST_CASE("a job gives the same result in stages as natively") {
    static constexpr auto staged = exact_copy<std::uint8_t, 10>(finished<squares_plan>().squares);
    const auto native = run(squares_job<heap_storage>{});
    for (int number = 0; number < 10; ++number) {
        CHECK(staged.at[number] == number * number);
        CHECK(native.squares[number] == number * number);
    }
}
