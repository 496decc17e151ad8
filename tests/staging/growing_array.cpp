#include <constlr/staging/growing_array.hpp>

#include <doctest/doctest.h>

using namespace constlr::detail;

TEST_CASE_TEMPLATE("heap arrays are endless, start as zeros and copy deeply", Array, growing_array<int>,
                   paged_array<int>) {
    Array first;
    CHECK(std::as_const(first)[1'000'000] == 0);
    first[3] = 1;
    first[5000] = 2;
    Array second = first;
    second[3] = 3;
    CHECK(first[3] == 1);
    first = std::move(second);
    CHECK(first[3] == 3);
    CHECK(first[4999] == 0);
    CHECK(first[5000] == 2);
}

TEST_CASE("the elements of a paged array never move") {
    paged_array<int> numbers;
    const int* const address = &numbers[0];
    numbers[100'000] = 1;
    CHECK(address == &numbers[0]);
}
