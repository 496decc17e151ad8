#include <constlr/parser/stack.hpp>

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

} // namespace
