// grammars/lua.y, with re2c.
#include "harness/arena_tree.hpp"
#include "harness/contestant.hpp"
#include "harness/lua_kinds.hpp"

using value = node*;

struct input {
    const unsigned char* cursor;
    const unsigned char* end;
    value result{};
    bool failed = false;
};

#include "peers/bison.hpp"

#include <lua_lexer.inc>

namespace {

class parser : public document {
public:
    using document::document;

    bool parse_document() override {
        arena::clear();
        const auto* const first = reinterpret_cast<const unsigned char*>(file.text);
        input state{first, first + file.size};
        const bool accepted = yyparse(state) == 0;
        root_ = state.result;
        return accepted;
    }

    [[nodiscard]] checksum sum() const override { return checksum_of(root_); }

private:
    node* root_ = nullptr;
};

#ifdef CONVERTED
const bool entered = enter<parser>("constlr");
#else
const bool entered = enter<parser>("re2c with Bison");
#endif

} // namespace
