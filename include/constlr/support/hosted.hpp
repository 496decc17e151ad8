// The parts of the standard library that need a heap, which a freestanding build may lack.
#pragma once

#include <version>

// From g++ 13, libstdc++ withholds them under `-ffreestanding`.
#if !defined(__GLIBCXX__) || _GLIBCXX_HOSTED
// `<string>` declares `std::construct_at` in every standard library. Its own header, `<memory>`, brings in
// the streams, and would add a tenth to the time that a large grammar takes to compile.
#include <string>
#include <vector>

namespace constlr::detail {

using hosted_string = std::string;

template <class T>
using hosted_vector = std::vector<T>;

} // namespace constlr::detail
#else
#include <memory>

namespace constlr::detail {

// They can be named, so that only a program that uses them is refused.
struct needs_hosted_library {
    static constexpr const char* c_str() { return ""; }
};

using hosted_string = needs_hosted_library;

template <class T>
using hosted_vector = needs_hosted_library;

} // namespace constlr::detail
#endif
