// Bison on an array of tokens. Kind 0 ends it, so no bounds check is needed.
#include "harness/arena_tree.hpp"
#include "harness/contestant.hpp"

#include <cstdint>

using value = node*;

struct input {
    const std::uint16_t* next;
    value result{};
    bool failed = false;
    const std::uint16_t* wrong_token = nullptr;
    bool is_ambiguous = false;

    void note_first_error(const char* message) {
        wrong_token = next - 1;
        is_ambiguous = __builtin_strcmp(message, "syntax is ambiguous") == 0;
    }
};

#include "peers/bison.hpp"

static inline int yylex(value* /*payload*/, input& source) {
    return *source.next++;
}

namespace {

std::uint16_t token_named(const char* name) {
    return static_cast<std::uint16_t>(find_kind(token_names, name, YYUNDEF));
}

class parser : public token_document<std::uint16_t> {
public:
    explicit parser(const source& given) : token_document{given, token_named} {}

    bool parse_document() override {
        arena::clear();
        input state{tokens};
        const bool accepted = yyparse(state) == 0 && !state.failed;
        root_ = state.result;
        if (state.failed)
            fault_ = {state.is_ambiguous,
                      state.is_ambiguous ? 0 : static_cast<std::size_t>(state.wrong_token - tokens)};
        return accepted;
    }

    [[nodiscard]] checksum sum() const override { return checksum_of(root_); }
    [[nodiscard]] fault first_fault() const override { return fault_; }

private:
    fault fault_{};
    node* root_ = nullptr;
};

const bool entered = enter<parser>(is_glr ? "Bison GLR" : "Bison");

} // namespace
