// The parser of constlr-toml.
#include "harness/contestant.hpp"
#include "harness/hash.hpp"
#include "toml/grammar.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace {

/// The inputs have only tables, arrays, strings and numbers.
checksum checksum_of(const toml::value& value);

checksum checksum_of(const toml::table& table) {
    checksum sum = 1;
    for (const auto& [key, value] : table.entries) sum = mix(mix(sum, hash_of(key)), checksum_of(value));
    return sum;
}

checksum checksum_of(const toml::value& value) {
    if (const auto* table = std::get_if<toml::table>(&value.data)) return checksum_of(*table);
    if (const auto* text = std::get_if<std::string>(&value.data)) return hash_of(*text);
    if (const auto* number = std::get_if<double>(&value.data)) return hash_of(*number);
    if (const auto* number = std::get_if<std::int64_t>(&value.data)) return static_cast<checksum>(*number);
    checksum sum = 2;
    for (const toml::value& element : std::get<toml::array>(value.data).elements)
        sum = mix(sum, checksum_of(element));
    return sum;
}

class parser : public document {
public:
    using document::document;

    bool parse_document() override {
        return constlr::parse<toml::grammar>(std::string_view{file.text, file.size}, tree_.emplace(),
                                             toml::depth_limit)
            .has_value();
    }

    [[nodiscard]] checksum sum() const override { return checksum_of(tree_->root); }
    void release() override { tree_.reset(); }

private:
    std::optional<toml::document> tree_;
};

const bool entered = enter<parser>("constlr");

} // namespace
