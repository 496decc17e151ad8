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

// With this linkage, one program can both import the module and include the headers.
export extern "C++" {
#include <constlr/constlr.hpp>
#include <constlr/repair.hpp>
#include <constlr/report.hpp>
#include <constlr/theory.hpp>
#include <constlr/tree.hpp>
}
