// toml++, compiled in place. By default it reads floating-point numbers through a stream.
#include "harness/contestant.hpp"
#include "harness/hash.hpp"

#define TOML_EXCEPTIONS 0
#define TOML_ENABLE_FORMATTERS 0
#define TOML_FLOAT_CHARCONV 1
#include <toml++/toml.h>

#include <string_view>
#include <utility>

namespace {

checksum checksum_of(const toml::node& value) {
    if (const auto* text = value.as_string()) return hash_of(text->get());
    if (const auto* number = value.as_floating_point()) return hash_of(number->get());
    if (const auto* number = value.as_integer()) return static_cast<checksum>(number->get());
    checksum sum = value.is_table() ? 1 : 2;
    if (const auto* table = value.as_table()) {
        for (const auto& [key, entry] : *table) sum = mix(mix(sum, hash_of(key.str())), checksum_of(entry));
    } else {
        for (const toml::node& element : *value.as_array()) sum = mix(sum, checksum_of(element));
    }
    return sum;
}

class parser : public document {
public:
    using document::document;

    bool parse_document() override {
        toml::parse_result result = toml::parse(std::string_view{file.text, file.size});
        if (!result) return false;
        tree_ = std::move(result).table();
        return true;
    }

    [[nodiscard]] checksum sum() const override { return checksum_of(tree_); }
    void release() override { tree_.clear(); }

private:
    toml::table tree_;
};

const bool entered = enter<parser>("toml++");

} // namespace
