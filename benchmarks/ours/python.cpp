// The grammar of constlr-python, to a tree without actions.
#include "harness/contestant.hpp"
#include "python/grammar.hpp"

#include <constlr/tree.hpp>

#include <optional>
#include <string_view>
#include <utility>

namespace {

class parser : public document {
public:
    using document::document;

    bool parse_document() override {
        auto result = constlr::parse_tree<python::grammar>(std::string_view{file.text, file.size});
        if (result) tree_ = std::move(*result);
        return result.has_value();
    }

    /// The two grammars have different nodes, so this is of where each function and class begins.
    [[nodiscard]] checksum sum() const override {
        checksum sum = 0;
        constlr::walk(tree_->root(), [&](constlr::tree_node part, std::size_t /*depth*/) {
            if (part.name() == "function definition" || part.name() == "class definition")
                sum = mix(sum, static_cast<checksum>(part.where().begin));
        });
        return sum;
    }

    void release() override { tree_.reset(); }

private:
    std::optional<constlr::concrete_tree> tree_;
};

const bool entered = enter<parser>("constlr");

} // namespace
