// The `main` of every doctest program. CTest counts the status 77 as skipped.
#define DOCTEST_CONFIG_IMPLEMENT
#include "helpers/skipping.hpp"

#include <doctest/doctest.h>

int main(int count, char** arguments) {
    const int status = doctest::Context{count, arguments}.run();
    return status == 0 && helpers::something_was_skipped ? 77 : status;
}
