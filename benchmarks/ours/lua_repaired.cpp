// Two ways of parsing that both repair, for the time that they take to build.
#include "lua/grammar.hpp"

#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <string_view>

bool is_lua_both_ways(std::string_view text, lua::arena& storage) {
    return constlr::parse<lua::grammar>(text, storage, constlr::repair{}).has_value() &&
           constlr::parse_tree<lua::grammar>(text, storage, constlr::repair{}).has_value();
}
