// `import constlr;` gives all the public headers, but not their macros.
module;

// What the headers include from elsewhere must come first, so that it is not exported.
#include <boost/mp11/algorithm.hpp>
#include <boost/mp11/list.hpp>
#include <boost/mp11/set.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <queue>
#include <set>
#include <source_location>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>
#include <version>

export module constlr;

#if defined(__clang__)
#pragma clang diagnostic ignored "-Winclude-angled-in-module-purview"
#endif

// Our templates are instantiated in the importer, where argument-dependent lookup sees only what the module
// exports. They need the operators of the standard types, and so does an importer that compares the strings
// we return.
export namespace std {
using std::operator==;
using std::operator<=>;
using std::operator+;
using std::operator-;
// g++ looks this up in the importer for a loop over a list in braces.
using std::initializer_list;
} // namespace std

#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE < 16
// The operators of the iterators of `std::string` and `std::vector`. Later releases make them friends.
export namespace __gnu_cxx {
using __gnu_cxx::operator==;
using __gnu_cxx::operator<=>;
using __gnu_cxx::operator+;
using __gnu_cxx::operator-;
} // namespace __gnu_cxx
#endif

// With this linkage, one program can both import the module and include the headers.
export extern "C++" {
#include <constlr/constlr.hpp>
#include <constlr/explore.hpp>
#include <constlr/repair.hpp>
#include <constlr/report.hpp>
#include <constlr/theory.hpp>
#include <constlr/tree.hpp>
}
