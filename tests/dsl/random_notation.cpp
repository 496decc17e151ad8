// Seeded random nests of helpers, against the same grammar with a declared nonterminal for each.
#include <constlr/compile/source_of.hpp>
#include <constlr/constlr.hpp>

#include "helpers/sentences.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;

/// A value that can only be moved, and that records how it was made.
struct record {
    std::unique_ptr<std::string> text;
};

std::string shown(const record& value) {
    return *value.text;
}
std::string shown(std::string_view text) {
    return std::string{"'"}.append(text).append("'");
}
std::string shown(span where) {
    return std::to_string(where.begin).append("-").append(std::to_string(where.end));
}
std::string shown(const std::optional<record>& value) {
    return value ? shown(*value) : "none";
}

template <class Value>
std::string shown(const located<Value>& value) {
    return shown(value.value).append("@").append(shown(value.where));
}

std::string shown(const std::vector<record>& values) {
    std::string text;
    for (const record& value : values) text.append(shown(value)).append(",");
    return text;
}

constexpr auto show = [](span where, const auto& value) {
    return record{std::make_unique<std::string>(
        std::string{"("}.append(shown(where)).append(" ").append(shown(value)).append(")"))};
};
constexpr auto join = [](record first, record second) {
    *first.text += *second.text;
    return first;
};
constexpr terminal<record> digit{"0", "[0-9]"};
constexpr auto lexer = rules(
    skip(" +"), digit >> [](span where, std::string_view text) { return show(where, text); });

enum form : unsigned { choice, option, list, spanned, spanned_option, text, pair, leaf };

/// Each node begins with a letter of its own, so there is no conflict. Its children are `2 * Id` and the
/// next.
template <unsigned Seed, unsigned Id>
struct node {
    static constexpr unsigned mixed = (Seed * 1009 + Id) * 2654435761U;
    static constexpr unsigned drawn = (mixed ^ mixed >> 15U) * 2246822519U >> 13U;
    static constexpr form shape = Id >= 8 ? leaf : form{drawn % leaf};
    static constexpr char letter = 'a' + Id;
    static constexpr char separator = 'A' + Id;
    using first = node<Seed, 2 * Id>;
    using second = node<Seed, 2 * Id + 1>;

    template <unsigned Bit>
    static constexpr auto perhaps_inlined(const auto& symbol) {
        if constexpr ((drawn >> Bit & 3U) == 0) {
            return inlined(symbol);
        } else {
            return symbol;
        }
    }

    static constexpr auto inner() {
        if constexpr (shape == leaf) return digit;
        if constexpr (shape == choice) return one_of(first::nested(), second::nested());
        if constexpr (shape == option) return optional(first::nested());
        if constexpr (shape == list) return one_or_more(first::nested(), separator);
        if constexpr (shape == spanned) return with_span(first::nested());
        if constexpr (shape == spanned_option) return with_span(optional(first::nested()));
        if constexpr (shape == text) return text_of(optional(first::nested()));
        if constexpr (shape == pair) return sequence<record>(first::nested(), second::nested()) >> join;
    }

    static constexpr auto nested() {
        return perhaps_inlined<8>(sequence<record>(sequence(letter, perhaps_inlined<12>(inner()))) >> show);
    }

    static constexpr char names[3][2] = {{'N', letter}, {'I', letter}, {'O', letter}};
    static constexpr nonterminal<record> whole{names[0]};

    static constexpr auto plain() {
        if constexpr (shape == leaf) {
            return rules(whole(letter, digit) >> show);
        } else {
            constexpr nonterminal<constlr::detail::value_of<decltype(inner())>> part{names[1]};
            return rules(whole(letter, part) >> show, plain_part(part), first::plain());
        }
    }

    template <class Value>
    static constexpr auto plain_part(const nonterminal<Value>& part) {
        constexpr nonterminal<std::optional<record>> maybe{names[2]};
        [[maybe_unused]] constexpr auto maybe_rules = rules(maybe(), maybe(first::whole));
        if constexpr (shape == choice) return rules(part(first::whole), part(second::whole), second::plain());
        if constexpr (shape == option) return rules(part(), part(first::whole));
        if constexpr (shape == pair) return rules(part(first::whole, second::whole) >> join, second::plain());
        if constexpr (shape == list) {
            const auto append = [](Value items, record item) {
                items.push_back(std::move(item));
                return items;
            };
            return rules(
                part(first::whole) >> [append](record item) { return append({}, std::move(item)); },
                part(part, separator, first::whole) >> append);
        }
        if constexpr (shape == spanned)
            return rules(part(first::whole) >> [](span where, record value) {
                return Value{std::move(value), where};
            });
        if constexpr (shape == spanned_option)
            return rules(
                part(maybe) >>
                    [](span where, std::optional<record> value) {
                        return Value{std::move(value), where};
                    },
                maybe_rules);
        if constexpr (shape == text)
            return rules(
                part(maybe) >>
                    [](std::string_view& input, span where, const std::optional<record>& /*value*/) {
                        return input.substr(where.begin, where.end - where.begin);
                    },
                maybe_rules);
    }
};

template <unsigned Seed>
struct with_helpers {
    static constexpr nonterminal<record> start{"start"};
    static constexpr auto rules = constlr::rules(start(node<Seed, 1>::nested()), lexer);
    using driver = std::conditional_t<Seed % 3 == 0, code_per_state,
                                      std::conditional_t<Seed % 3 == 1, dense_tables, packed_tables>>;
};

template <unsigned Seed>
struct written_out {
    using context = std::string_view;
    using driver = packed_tables;
    static constexpr auto rules = constlr::rules(node<Seed, 1>::plain(), lexer);
};

std::string outcome(const parse_result<record>& result) {
    if (result) return shown(*result);
    std::vector<std::string_view> expected(result.error().expected().begin(),
                                           result.error().expected().end());
    std::sort(expected.begin(), expected.end());
    std::string words = std::to_string(result.error().offset);
    for (const std::string_view name : expected) words.append(" ").append(name);
    return words;
}

template <unsigned Seed>
void compare() {
    const constlr::detail::analysis analysed{constlr::detail::source_of<written_out<Seed>>(),
                                             constlr::detail::method::lalr1};
    helpers::sentence_generator sentences{analysed, Seed};
    helpers::random_numbers random{Seed};
    int accepted = 0;
    for (int round = 0; round < helpers::test_size(300, 10'000); ++round) {
        auto words = sentences.generate(round % 30);
        if (round % 3 == 0) words = sentences.mutate(words);
        std::string input;
        for (const auto word : words)
            input.append(analysed.grammar.name(word)).append(static_cast<std::size_t>(random.below(3)), ' ');
        CAPTURE(input);
        std::string_view whole = input;
        const auto wanted = parse<written_out<Seed>>(input, whole);
        REQUIRE(outcome(parse<with_helpers<Seed>>(input)) == outcome(wanted));
        accepted += wanted ? 1 : 0;
    }
    CHECK(accepted > 100);
}

TEST_CASE("nested helpers accept, make and locate what their rules do when written out") {
    // Between them, these seeds have every form, both inlined and not, and use every driver.
    compare<0>();
    compare<202>();
    compare<74>();
    compare<207>();
    compare<55>();
}

} // namespace
