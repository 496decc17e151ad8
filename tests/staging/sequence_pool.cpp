#include <constlr/staging/heap_storage.hpp>
#include <constlr/staging/sequence_pool.hpp>

#include <doctest/doctest.h>

using namespace constlr::detail;

TEST_CASE("equal sequences get one number, also after the table has grown") {
    sequence_pool<heap_storage, int> pool;
    for (int round = 0; round < 2; ++round) {
        for (int number = 0; number < 3000; ++number) {
            for (int rest = number; rest > 0; rest /= 7) pool.values[pool.size++] = rest % 7;
            REQUIRE(pool.intern() == number);
        }
    }
    CHECK(pool.count == 3000);
    CHECK(pool.size == pool.begin[pool.count]);
}

TEST_CASE("a kept sequence gets a new number whatever it holds") {
    sequence_pool<heap_storage, int> pool;
    for (int number = 0; number < 2; ++number) {
        pool.values[pool.size++] = 5;
        CHECK(pool.keep() == number);
        CHECK(pool.begin[number + 1] == number + 1);
    }
}
