// Lua to an arena tree.
#include "lua.hpp"

#include <string_view>

namespace {

struct lua : lua_syntax {
    static constexpr auto leaf = [](std::string_view text) { return make_leaf(text.data(), text.size()); };
    static constexpr auto rules = constlr::rules(lua_syntax::rules, name >> leaf, numeral >> leaf,
                                                 short_string >> leaf, long_string >> leaf);
};

const bool entered = enter<text_to_arena<lua>>("constlr");

} // namespace
