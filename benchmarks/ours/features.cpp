// Lua with one feature added, through each way of parsing. The build compiles this once for each `FEATURE`.
//
// All must find the same names, numerals and strings.
#include "lua.hpp"

#include <constlr/explore.hpp>
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace {

using constlr::span;

// A push parser frees its text, so a leaf points into the document by its offset.
const char* document_text = nullptr;
std::size_t calls = 0;

struct plain : lua_syntax {
    static constexpr auto leaf = [](span where, std::string_view text) {
        return make_leaf(document_text + where.begin, text.size());
    };
    static constexpr auto rules = constlr::rules(lua_syntax::rules, name >> leaf, numeral >> leaf,
                                                 short_string >> leaf, long_string >> leaf);
};

// Each of these is a template, so that only the one that is used is compiled.

template <class Base = plain>
struct with_scan : Base {
    static constexpr constlr::terminal<> directive{"directive"};
    static constexpr auto rules = constlr::rules(
        Base::rules, Base::stat(directive) >> none, constlr::scan(directive, [](std::string_view rest) {
            return rest.starts_with('@') ? rest.find('\n') : std::string_view::npos;
        }));
};

template <class Base = plain>
struct with_contextual : Base {
    static constexpr auto rules = constlr::rules(Base::rules, constlr::contextual("goto", "until", "in"));
};

template <class Base = plain>
struct with_fallback : Base {
    static constexpr auto rules =
        constlr::rules(Base::rules, constlr::fallback(Base::name, "goto", "until", "in"));
};

template <class Base = plain>
struct with_modes : Base {
    static constexpr constlr::mode note{"note"};
    static constexpr auto rules =
        constlr::rules(Base::rules, constlr::push(constlr::skip("@<"), note),
                       note(constlr::skip("[^>]+"), constlr::pop(constlr::skip(">"))));
};

template <class Base = plain>
struct with_skip_function : Base {
    static constexpr auto rules = constlr::rules(
        Base::rules, constlr::skip("@[^\n]*") >> [](std::string_view) { ++calls; });
};

template <class Base = plain>
struct with_error_rule : Base {
    static constexpr auto rules =
        constlr::rules(Base::rules, Base::stat("goto", constlr::error, ";") >> none);
};

template <class Base = plain>
struct with_spans : Base {
    static constexpr auto rules = constlr::rules(
        Base::rules, Base::stat("@") >> [](span where) { return make_leaf(document_text + where.begin, 1); });
};

/// No file has an `@`, but the parser is in the state of this conflict at every name that starts a statement.
template <class Base = plain>
struct with_explore : Base {
    static constexpr auto rules =
        constlr::rules(Base::rules, Base::stat(Base::name, "@", "@", ";") >> make<k_label>,
                       Base::stat(Base::var, "@", "@", "@") >> make<k_goto>, constlr::explore(1));
};

template <class Base = plain>
struct with_implied : Base {
    static constexpr auto rules = constlr::rules(
        Base::rules, Base::stat("@", constlr::implied(";", constlr::at_line_end, "end")) >> none);
};

/// Every name may be this terminal, as every name may be the one of `with_except`.
template <class Base = plain>
struct with_same_line : Base {
    static constexpr auto rules =
        constlr::rules(Base::rules, Base::stat("@", constlr::same_line(Base::name)));
};

template <class Base = plain>
struct with_except : Base {
    static constexpr auto rules =
        constlr::rules(Base::rules, Base::stat("@", constlr::except(Base::name, "self", "i")));
};

/// What becomes plain rules, all at once.
template <class Base = plain>
struct with_notation : Base {
    static constexpr auto rules =
        constlr::rules(Base::rules, constlr::start(Base::block, Base::exp),
                       Base::stat("@", constlr::repeat<1, 3>("+"), constlr::midway([] { ++calls; }),
                                  constlr::not_starting_with(Base::args, "{"))
                           .not_before("="));
};

/// What only a tree sees.
template <class Base = plain>
struct with_fields : Base {
    static constexpr constlr::terminal<> note{"note", "@@[^\n]*"};
    static constexpr auto rules =
        constlr::rules(Base::rules, constlr::skip(note), constlr::hidden(Base::fieldsep, "("),
                       Base::stat("@", constlr::field("target", Base::name)).as("mark"));
};

template <class Base = plain>
struct with_on_step : Base {};

template <class Base = plain>
struct with_packed_tables : Base {
    using driver = constlr::packed_tables;
};

template <class Base = plain>
using with_nothing = Base;

template <class Base = plain>
struct with_repair : Base {};

using grammar = FEATURE<>;
constexpr bool repairs = std::is_same_v<grammar, with_repair<>>;

/// Where the feature is no option, this is one that changes nothing.
auto option() {
    if constexpr (repairs) {
        return constlr::repair{};
    } else if constexpr (std::is_same_v<grammar, with_on_step<>>) {
        return constlr::on_step{[](const constlr::parse_step&) { ++calls; }};
    } else {
        return constlr::max_errors{};
    }
}

checksum sum_of(std::string_view text) {
    return static_cast<checksum>(std::hash<std::string_view>{}(text));
}

checksum sum_if_leaf(std::string_view terminal, std::string_view text) {
    return terminal == "name" || terminal == "numeral" || terminal.ends_with("_string") ? sum_of(text) : 0;
}

/// `Parse` takes the text, and returns a `parse_result` of a node.
template <class Parse>
class to_arena : public document {
public:
    using document::document;

    bool parse_document() override {
        arena::clear();
        document_text = file.text;
        const auto result = Parse{}(std::string_view{file.text, file.size});
        if (result) root_ = *result;
        if constexpr (requires { result.consumed(); }) return result && reaches_last_token(result.consumed());
        return result.has_value();
    }

    [[nodiscard]] checksum sum() const override {
        checksum total = 0;
        for (std::vector<const node*> waiting{root_}; !waiting.empty();) {
            const node* const next = waiting.back();
            waiting.pop_back();
            if (next != nullptr && next->kind == leaf_node::leaf_kind) {
                total += sum_of({static_cast<const leaf_node*>(next)->text, next->count});
            } else if (next != nullptr) {
                const auto* const children = reinterpret_cast<const node* const*>(next + 1);
                waiting.insert(waiting.end(), children, children + next->count);
            }
        }
        return total;
    }

private:
    /// A damaged file ends in a line with a stray bracket, before which `parse_prefix` stops.
    [[nodiscard]] bool reaches_last_token(std::size_t consumed) const {
        return consumed == file.size || !std::string_view{file.text, file.size}.ends_with("\n]");
    }

    node* root_ = nullptr;
};

template <class G>
struct whole {
    auto operator()(std::string_view text) const { return constlr::parse<G>(text, option()); }
};

template <class G>
struct prefix {
    auto operator()(std::string_view text) const { return constlr::parse_prefix<G>(text, option()); }
};

template <class G, std::size_t ChunkSize>
struct pushed {
    auto operator()(std::string_view text) const {
        auto parser = constlr::make_push_parser<G>(option());
        for (std::size_t at = 0; at < text.size(); at += ChunkSize) parser.feed(text.substr(at, ChunkSize));
        return parser.finish();
    }
};

template <class G>
class to_tree : public document {
public:
    using document::document;

    bool parse_document() override {
        result_.emplace(constlr::parse_tree<G>(std::string_view{file.text, file.size}, option()));
        return result_->has_value();
    }

    [[nodiscard]] checksum sum() const override {
        checksum total = 0;
        constlr::walk((*result_)->root(), [&](constlr::tree_node at, std::size_t) {
            total += sum_if_leaf(at.name(), at.text());
        });
        return total;
    }

    void release() override { result_.reset(); }

private:
    std::optional<constlr::parse_result<constlr::concrete_tree>> result_;
};

template <class G>
class to_tokens : public document {
public:
    using document::document;

    /// It uses each part of each token. A lexer refuses no bracket, so the last token tells a damaged file.
    bool parse_document() override {
        std::size_t total = 0;
        std::size_t last = 0;
        for (const constlr::text_token& token :
             constlr::tokenize<G>(std::string_view{file.text, file.size})) {
            total += token.name.size() + token.text.size();
            last = token.offset;
        }
        calls += total;
        return last + 1 != file.size || file.text[last] != ']' || file.text[last - 1] != '\n';
    }

    [[nodiscard]] checksum sum() const override {
        checksum total = 0;
        for (const constlr::text_token& token : constlr::tokenize<G>(std::string_view{file.text, file.size}))
            total += sum_if_leaf(token.name, token.text);
        return total;
    }
};

template <class G>
bool enter_all(const std::string& feature) {
    enter<to_arena<whole<G>>>((feature + ", parse").c_str());
    enter<to_tree<G>>((feature + ", parse_tree").c_str());
    if constexpr (!std::is_same_v<G, with_repair<>>) {
        enter<to_arena<prefix<G>>>((feature + ", parse_prefix").c_str());
        enter<to_tokens<G>>((feature + ", tokenize").c_str());
        enter<to_arena<pushed<G, 4096>>>((feature + ", push of 4 KB").c_str());
        enter<to_arena<pushed<G, 1>>>((feature + ", push of 1 byte").c_str());
    }
    return true;
}

const bool entered = enter_all<grammar>(FEATURE_NAME);

} // namespace
