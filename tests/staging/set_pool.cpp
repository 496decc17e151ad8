#include <constlr/staging/heap_storage.hpp>
#include <constlr/staging/set_pool.hpp>

#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

#include <bitset>
#include <ostream>

using namespace constlr::detail;

static_assert(lowest_bit(0x50) == 4 && lowest_bit(std::uint64_t{1} << 63U) == 63 && bit_count(0xF01) == 5);

TEST_CASE("interned sets behave as bit sets") {
    constexpr int bound = 130;
    using model = std::bitset<bound>;
    set_pool<heap_storage> pool;
    pool.set_bound(bound);
    helpers::random_numbers random{1};
    std::vector<std::pair<set_id, model>> sets{{empty_set, {}}};
    for (int member = 0; member < bound; ++member)
        sets.emplace_back(pool.singleton(member), model{}.set(static_cast<std::size_t>(member)));
    const auto pick = [&] {
        return sets[static_cast<std::size_t>(random.below(static_cast<int>(sets.size())))];
    };

    for (int round = 0; round < 3000; ++round) {
        const auto left = pick();
        const auto right = pick();
        REQUIRE((left.first == right.first) == (left.second == right.second));
        sets.emplace_back(pool.unite(left.first, right.first), left.second | right.second);
        if (round % 4 == 0)
            sets.emplace_back(pool.intersect(left.first, right.first), left.second & right.second);
        if (round % 4 == 1)
            sets.emplace_back(pool.subtract(left.first, right.first), left.second & ~right.second);
    }
    for (const auto& set : sets) {
        model listed;
        for (int member = pool.next(set.first); member >= 0; member = pool.next(set.first, member + 1))
            listed.set(static_cast<std::size_t>(member));
        REQUIRE(listed == set.second);
        REQUIRE(pool.size(set.first) == static_cast<int>(listed.count()));
        REQUIRE(pool.contains(set.first, 64) == listed.test(64));
    }
}
