#include <constlr/parser/input/borrowing.hpp>

#include <doctest/doctest.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace {

using constlr::detail::borrows;

struct viewing {
    int number;
    std::string_view text;
};

struct pointing {
    const char* text;
};

struct offset {
    explicit offset(int /*bytes*/) {}
};

template <class Text>
struct located {
    Text text;
    offset where;
};

struct located_view : located<std::string> {
    std::string_view line;
    offset end;
};

struct after_array {
    int numbers[10];
    std::string_view text;
};

struct owning {
    int number;
    std::string text;
};

TEST_CASE("views are seen on their own, as template arguments and as members") {
    CHECK(borrows<std::string_view>);
    CHECK(borrows<const char*>);
    CHECK(borrows<std::span<const char>>);
    CHECK(borrows<std::optional<std::string_view>>);
    CHECK(borrows<std::optional<const std::string_view>>);
    CHECK(borrows<viewing>);
    CHECK(borrows<located_view>);
    CHECK(borrows<after_array>);
    CHECK(borrows<std::vector<pointing>>);
}

TEST_CASE("values that own their text are not taken for views") {
    CHECK_FALSE(borrows<int>);
    CHECK_FALSE(borrows<std::string>);
    CHECK_FALSE(borrows<std::optional<std::string>>);
    CHECK_FALSE(borrows<owning>);
    CHECK_FALSE(borrows<located<std::string>>);
}

} // namespace
