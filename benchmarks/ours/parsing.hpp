// constlr as a contestant: the calls that any user would write.
#pragma once

#include "harness/arena_tree.hpp"
#include "harness/contestant.hpp"

#include <constlr/constlr.hpp>

#include <string_view>

/// For a grammar whose value is a number, or that has none.
template <class Grammar>
class text_parser : public document {
public:
    using document::document;

    bool parse_document() override {
        const auto result = constlr::parse<Grammar>(std::string_view{file.text, file.size});
        if constexpr (requires { static_cast<checksum>(*result); }) {
            if (result) value_ = static_cast<checksum>(*result);
        }
        return result.has_value();
    }

    [[nodiscard]] checksum sum() const override { return value_; }

private:
    checksum value_ = 0;
};

template <class Grammar>
class text_to_arena : public document {
public:
    using document::document;

    bool parse_document() override {
        arena::clear();
        const auto result = constlr::parse<Grammar>(std::string_view{file.text, file.size});
        if (result) root_ = *result;
        return result.has_value();
    }

    [[nodiscard]] checksum sum() const override { return checksum_of(root_); }

private:
    node* root_ = nullptr;
};
