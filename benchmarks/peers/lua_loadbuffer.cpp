// Lua's own compiler, which also interns strings and emits bytecode.
#include "harness/contestant.hpp"

#include <lua5.4/lua.hpp>

namespace {

outcome parse_document(std::string& text) {
    static lua_State* const state = luaL_newstate();
    const bool accepted = luaL_loadbuffer(state, text.data(), text.size(), "") == LUA_OK;
    lua_settop(state, 0);
    return {accepted};
}

const bool entered = enter("luaL_loadbuffer", as_text, parse_document);

} // namespace
