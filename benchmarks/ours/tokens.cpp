// A real grammar on an array of tokens. The build writes it as `rules(...)`, with a lambda for each action.
#include "harness/arena_tree.hpp"
#include "harness/contestant.hpp"

#include <constlr/constlr.hpp>

#include <grammar.inc>

namespace {

using token = constlr::token<grammar>;

struct token_range {
    const token* first;
    const token* last;

    [[nodiscard]] const token* begin() const { return first; }
    [[nodiscard]] const token* end() const { return last; }
};

class parser : public token_document<token> {
public:
    explicit parser(const source& given)
        : token_document{given, [](const char* name) { return token::named(name); }} {}

    bool parse_document() override {
        arena::clear();
        const auto result = constlr::parse<grammar>(token_range{tokens, tokens + file.name_count});
        if (result) {
            root_ = *result;
        } else {
            const bool is_ambiguity = result.error().kind == constlr::error_kind::ambiguity;
            fault_ = {is_ambiguity, is_ambiguity ? 0 : result.error().offset};
        }
        return result.has_value();
    }

    [[nodiscard]] checksum sum() const override { return checksum_of(root_); }
    [[nodiscard]] fault first_fault() const override { return fault_; }

private:
    fault fault_{};
    node* root_ = nullptr;
};

const bool entered = enter<parser>("constlr");

} // namespace
