// For test cases that need what a machine may lack: Bison, or the shared data.
#pragma once

#include <doctest/doctest.h>

#include <string>

namespace helpers {

/// Such cases are in this suite, which CTest runs apart from the others.
inline doctest::test_suite outside() {
    return doctest::test_suite{"outside"};
}

inline bool something_was_skipped = false;

/// Makes the program's status "skipped", unless something fails.
inline void skip(const std::string& reason) {
    MESSAGE("skipped: ", reason);
    something_was_skipped = true;
}

} // namespace helpers
