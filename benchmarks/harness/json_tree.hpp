// The tree that both contestants build from JSON, and the conversions that both use.
#pragma once

#include "harness/contestant.hpp"
#include "harness/hash.hpp"

#include <charconv>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

struct json_member;

struct json_tree {
    using array = std::vector<json_tree>;
    using object = std::vector<json_member>;

    std::variant<std::monostate, bool, double, std::string, array, object> content;
};

struct json_member {
    std::string key;
    json_tree value;
};

/// The text between the quotes. Escapes are left as they are.
inline std::string string_value(std::string_view token) {
    return std::string{token.substr(1, token.size() - 2)};
}

inline double number_value(std::string_view token) {
    double number = 0;
    std::from_chars(token.data(), token.data() + token.size(), number);
    return number;
}

inline checksum checksum_of(const json_tree& tree) {
    auto sum = static_cast<checksum>(tree.content.index());
    if (const auto* truth = std::get_if<bool>(&tree.content)) return mix(sum, *truth ? 1 : 0);
    if (const auto* number = std::get_if<double>(&tree.content)) return mix(sum, hash_of(*number));
    if (const auto* string = std::get_if<std::string>(&tree.content)) return mix(sum, hash_of(*string));
    if (const auto* array = std::get_if<json_tree::array>(&tree.content))
        for (const json_tree& element : *array) sum = mix(sum, checksum_of(element));
    if (const auto* object = std::get_if<json_tree::object>(&tree.content))
        for (const json_member& member : *object)
            sum = mix(mix(sum, hash_of(member.key)), checksum_of(member.value));
    return sum;
}

class json_document : public document {
public:
    using document::document;
    [[nodiscard]] checksum sum() const override { return checksum_of(tree); }
    void release() override { tree = {}; }

protected:
    json_tree tree;
};
