// The grammar of constlr-js, to a tree and with its checks.
#include "harness/contestant.hpp"
#include "js/grammar.hpp"

#include <constlr/tree.hpp>

#include <optional>
#include <string_view>
#include <utility>

namespace {

class parser : public document {
public:
    explicit parser(const source& given) : document{given} {
        is_module_ = !parser::parse_document();
        tree_.reset();
    }

    bool parse_document() override {
        auto result = js::read({file.text, file.size}, is_module_);
        if (result) tree_ = std::move(*result);
        return result.has_value();
    }

    /// The two grammars have different nodes, so this is of where some that both have begin.
    [[nodiscard]] checksum sum() const override {
        checksum sum = 0;
        constlr::walk(tree_->root(), [&](constlr::tree_node part, std::size_t /*depth*/) {
            if (part.name() == "function declaration" || part.name() == "ternary expression")
                sum = mix(sum, static_cast<checksum>(part.where().begin));
        });
        return sum;
    }

    void release() override { tree_.reset(); }

private:
    bool is_module_ = false;
    std::optional<constlr::concrete_tree> tree_;
};

const bool entered = enter<parser>("constlr");

} // namespace
