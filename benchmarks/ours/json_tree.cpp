// peers/bison_tree.yy.
#include "harness/json_tree.hpp"
#include "json.hpp"

struct json_to_tree {
    using object = json_tree::object;
    using array = json_tree::array;

    static constexpr constlr::terminal<std::string> string{"string", string_pattern};
    static constexpr constlr::terminal<double> number{"number", number_pattern};
    static constexpr constlr::nonterminal<json_tree> value{"value"};
    static constexpr constlr::nonterminal<object> members{"members"};
    static constexpr constlr::nonterminal<array> elements{"elements"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \t\r\n]+"),
        string >> [](std::string_view text) { return string_value(text); },
        number >> [](std::string_view text) { return number_value(text); },
        value(string) >> [](std::string&& text) { return json_tree{std::move(text)}; },
        value(number) >> [](double amount) { return json_tree{amount}; },
        value("true") >> [] { return json_tree{true}; },
        value("false") >> [] { return json_tree{false}; },
        value("null") >> [] { return json_tree{}; },
        value("{", "}") >> [] { return json_tree{object{}}; },
        value("{", members, "}") >> [](object&& list) { return json_tree{std::move(list)}; },
        value("[", "]") >> [] { return json_tree{array{}}; },
        value("[", elements, "]") >> [](array&& list) { return json_tree{std::move(list)}; },
        members(string, ":", value) >> [](std::string&& key, json_tree&& tree) {
            object list;
            list.push_back({std::move(key), std::move(tree)});
            return list;
        },
        members(members, ",", string, ":", value) >> [](object&& list, std::string&& key, json_tree&& tree) {
            list.push_back({std::move(key), std::move(tree)});
            return std::move(list);
        },
        elements(value) >> [](json_tree&& tree) {
            array list;
            list.push_back(std::move(tree));
            return list;
        },
        elements(elements, ",", value) >> [](array&& list, json_tree&& tree) {
            list.push_back(std::move(tree));
            return std::move(list);
        });
    // clang-format on
};

namespace {

struct parser : json_document {
    using json_document::json_document;

    bool parse_document() override {
        auto result = constlr::parse<json_to_tree>(std::string_view{file.text, file.size});
        if (result) tree = std::move(*result);
        return result.has_value();
    }
};

const bool entered = enter<parser>("constlr");

} // namespace
