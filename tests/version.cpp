#include <constlr/version.hpp>

#include <doctest/doctest.h>

#if CONSTLR_VERSION < 100
#error "CONSTLR_VERSION must work in the preprocessor"
#endif

TEST_CASE("the version number holds its three parts") {
    CHECK(CONSTLR_VERSION / 10000 == CONSTLR_VERSION_MAJOR);
    CHECK(CONSTLR_VERSION / 100 % 100 == CONSTLR_VERSION_MINOR);
    CHECK(CONSTLR_VERSION % 100 == CONSTLR_VERSION_PATCH);
}
