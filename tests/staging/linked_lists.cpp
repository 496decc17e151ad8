#include <constlr/staging/heap_storage.hpp>
#include <constlr/staging/linked_lists.hpp>

#include <doctest/doctest.h>

#include <string>

using namespace constlr::detail;

TEST_CASE("each linked list has its own values, the latest first") {
    linked_lists<heap_storage, char> lists;
    const auto read = [&](int list) {
        std::string text;
        for (int node = lists.first[list]; node != 0; node = lists.next[node]) text += lists.value[node];
        return text;
    };
    CHECK(lists.push(0, 'a') == 1);
    CHECK(lists.push(700, 'b') == 2);
    CHECK(lists.push(0, 'c') == 3);
    CHECK(read(0) == "ca");
    CHECK(read(700) == "b");
    CHECK(read(1).empty());

    lists.first[0] = 0;
    lists.push(0, 'd');
    CHECK(read(0) == "d");
    CHECK(read(700) == "b");
}
