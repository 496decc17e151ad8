// The machine's stack: its entries, its growth and its limit.
#include <constlr/machine/machine.hpp>

#include "helpers/calculator.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <cstdlib>
#include <new>
#include <string>

namespace {

thread_local std::size_t array_allocations = 0;

} // namespace

// The stack is all that a parser of plain values could allocate, and it does so with `new[]`.
void* operator new[](std::size_t size) {
    ++array_allocations;
    return operator new(size);
}

void operator delete[](void* memory) noexcept {
    operator delete(memory);
}
void operator delete[](void* memory, std::size_t /*size*/) noexcept {
    operator delete(memory);
}

namespace {

std::size_t allocations_for(const std::string& text) {
    const std::size_t before = array_allocations;
    static_cast<void>(constlr::parse<helpers::calculator>(text));
    return array_allocations - before;
}

TEST_CASE("a small parse allocates nothing, and a deep one doubles its stack") {
    CHECK(allocations_for("2 + 3 * (4 - 1)") == 0);
    CHECK(allocations_for("2 + 3 * (4 - ") == 0);
    CHECK(allocations_for(std::string(200, '(')) == 0);
    CHECK(allocations_for(std::string(2000, '(')) == 3);
}

struct large_values {
    struct block {
        char bytes[512 * 1024];
    };
    static constexpr constlr::nonterminal<block> nest{"nest"};
    static constexpr auto rules = constlr::rules(
        nest("x") >> [] { return block{{'x'}}; }, nest("(", nest, ")"));
};

TEST_CASE("no field of an entry lies in the padding of its value") {
    struct six_bytes {
        short parts[3];
    };
    using types = boost::mp11::mp_list<constlr::detail::nothing, int, six_bytes>;
    const constlr::detail::stack_entry<constlr::detail::value_slot<types>, unsigned char, false, false, false>
        entry{};
    CHECK(static_cast<const void*>(&entry.state) >= static_cast<const void*>(&entry.value + 1));
}

TEST_CASE("a very large value type does not overflow the machine's stack") {
    const auto result = constlr::parse<large_values>("((x))");
    REQUIRE(result);
    CHECK(result->bytes[0] == 'x');
}

struct brackets {
    static constexpr constlr::nonterminal<> list{"list"};
    static constexpr auto rules = constlr::rules(constlr::skip(" +"), list(), list(list, "(", list, ")"));
};

TEST_CASE_TEMPLATE("a full stack is blamed on the same token by every driver", Driver,
                   constlr::code_per_state, constlr::dense_tables, constlr::packed_tables) {
    // The stack holds `list ( list (`, and the next empty list has no room. The third bracket calls for it.
    const auto result =
        constlr::parse<helpers::driven_by<brackets, Driver>>("(   (   (   ) ) )", constlr::max_depth{4});
    REQUIRE_FALSE(result);
    CHECK(result.error().kind == constlr::error_kind::depth);
    CHECK(result.error().offset == 8);
}

} // namespace
