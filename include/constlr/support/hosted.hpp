// The parts of the standard library that need a heap, which a freestanding build may lack.
#pragma once

#include <type_traits>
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

namespace constlr::detail {

/// A `hosted_vector` whose type depends on a template's `Parameter`. Its members are then looked up only if
/// that template is instantiated, so a freestanding build can include code that uses them.
template <class T, class Parameter>
using dependent_vector = std::enable_if_t<!std::is_void_v<Parameter>, hosted_vector<T>>;

} // namespace constlr::detail
