// Every way of parsing against every other, on seeded texts for grammars that mix the features.
#include "helpers/agreement.hpp"
#include "combinations/mixed_grammars.hpp"
#include "helpers/tree_text.hpp"

#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace {

using namespace constlr;
using helpers::observation;
using helpers::observe;
using helpers::parsed;

template <class G>
using by_tables = helpers::driven_by<G, dense_tables>;
template <class G>
using by_code = helpers::driven_by<G, code_per_state>;

template <class G>
struct canonical_and_packed : helpers::driven_by<G, packed_tables> {
    using algorithm = lr1;
};

/// Canonical LR(1) has two copies of the state with the conflict.
template <>
struct canonical_and_packed<mixed::outlines> : helpers::driven_by<mixed::outlines, packed_tables> {
    using algorithm = lr1;
    static constexpr auto rules = constlr::rules(mixed::outlines::rules, explore(2));
};

struct leaf {
    std::string_view name;
    span where;
    /// Empty for a token that is inserted, or whose conversion fails.
    std::string_view value;
    bool is_inserted;
    bool is_deleted;
};

struct tree_observation : observation {
    std::vector<leaf> leaves;
};

/// The value that the actions make of the same tree.
std::string outline(const concrete_tree& tree, std::vector<leaf>& leaves) {
    CAPTURE(helpers::outline_of(tree.root()));
    REQUIRE(helpers::has_nested_spans(tree.root()));
    REQUIRE(helpers::text_from_tokens(tree) == tree.text());
    std::string text;
    const auto enter = [&](tree_node node, std::size_t /*depth*/) {
        if (!node.is_token()) {
            text.append("[").append(helpers::text_of(node.where()));
            return;
        }
        const std::string_view value = node.text() == mixed::wrong_number ? "" : node.text();
        leaves.push_back({node.name(), node.where(), value, node.is_inserted(), node.is_deleted()});
        if (!node.is_deleted() && node.name().starts_with('N')) text += value;
    };
    walk(tree.root(), enter,
         [&](tree_node node, std::size_t /*depth*/) { text += node.is_token() ? "" : "]"; });
    return text;
}

template <class G, class... Options>
tree_observation tree_of(std::string_view text, Options... given) {
    std::vector<leaf> leaves;
    const observation seen =
        observe<G>([&](auto&... options) { return parse_tree<G>(text, given..., options...); },
                   [&](const concrete_tree& tree) { return outline(tree, leaves); });
    return {seen, leaves};
}

observation without_spans(observation seen) {
    for (std::size_t at = 0; (at = seen.value.find('<', at)) != std::string::npos;)
        seen.value.erase(at, seen.value.find('>', at) + 1 - at);
    return seen;
}

bool has_failed_action(const observation& seen) {
    return std::any_of(seen.errors.begin(), seen.errors.end(),
                       [](const parse_error& problem) { return problem.kind == error_kind::action; });
}

/// Of these grammars, only `blocks` has a lexer that depends on the actions.
template <class G>
bool tree_must_agree(const observation& seen) {
    return std::is_same_v<G, mixed::blocks> || !has_failed_action(seen);
}

/// How often the rarer checks were made.
struct coverage {
    int right = 0;
    int recovered = 0;
    int stopped_early = 0;
    int repaired = 0;
    int searches_run_out = 0;
};

/// Recovery may depend on the algorithm, and so may an action that a wrong token causes.
void compare_algorithms(const observation& wanted, const observation& other) {
    REQUIRE(other.errors.empty() == wanted.errors.empty());
    if (wanted.errors.empty()) {
        REQUIRE(other.all() == wanted.all());
    } else if (wanted.errors[0].kind != error_kind::action) {
        REQUIRE(helpers::text_of(other.errors[0]) == helpers::text_of(wanted.errors[0]));
    }
}

/// Watching a parse changes nothing, and the shifts and reductions of a right text leave one symbol.
template <class G>
void compare_steps(std::string_view text, const observation& whole) {
    int depth = 0;
    const on_step watch{[&](const parse_step& step) {
        depth += step.kind == step_kind::shift ? 1 : step.kind == step_kind::reduce ? 1 - step.length : 0;
    }};
    compare_algorithms(whole, parsed<by_tables<G>>(text, watch));
    if (whole.errors.empty()) REQUIRE(depth == 1);
}

template <class G>
observation prefix_of(std::string_view text, std::size_t& consumed) {
    return observe<G>([&](auto&... options) {
        auto result = parse_prefix<G>(text, options...);
        consumed = result.consumed();
        return result;
    });
}

/// A prefix stops at the first error of `parse`, if that is a token that does not fit where the end would.
template <class G>
void compare_prefix(std::string_view text, const observation& whole, coverage& counts) {
    std::size_t consumed = 0;
    std::size_t consumed_by_code = 0;
    const observation prefix = prefix_of<by_tables<G>>(text, consumed);
    REQUIRE(prefix_of<by_code<G>>(text, consumed_by_code).all() == prefix.all());
    REQUIRE(consumed_by_code == consumed);

    std::string_view sentence = text;
    if (whole.errors.empty()) {
        REQUIRE(prefix.all() == whole.all());
    } else {
        const parse_error& first = whole.errors[0];
        if (first.kind == error_kind::action) return;
        sentence = text.substr(0, first.offset);
        const observation before = parsed<by_tables<G>>(sentence, max_depth{});
        if (has_failed_action(before)) return;
        if (first.expected().contains(first.found()) || !first.expected().contains("end of input") ||
            !before.errors.empty()) {
            REQUIRE(helpers::text_of(prefix.errors.at(0)) == helpers::text_of(first));
            return;
        }
        const observation wanted = parsed<by_tables<G>>(text.substr(0, consumed), max_depth{});
        REQUIRE(wanted.errors.empty());
        REQUIRE(prefix.errors_and_value() == wanted.errors_and_value());
        ++counts.stopped_early;
    }
    std::size_t last_end = 0;
    for (const leaf& token : tree_of<by_tables<G>>(sentence).leaves)
        if (token.where.begin != token.where.end) last_end = token.where.end;
    REQUIRE(consumed == last_end);
}

template <class G>
observation parsed_again(const std::vector<leaf>& leaves) {
    std::vector<token<G>> tokens;
    for (const leaf& kept : leaves) {
        if (kept.is_deleted || kept.name == "end of input") continue;
        const std::string value{kept.value};
        tokens.push_back(kept.name == "Name"     ? token<G>(mixed::name, value)
                         : kept.name == "Number" ? token<G>(mixed::number, value)
                                                 : token<G>::named(kept.name));
    }
    return observe<G>([&](auto&... options) { return parse<G>(tokens, options...); });
}

/// Each edit that is reported must be in the tree, in order, and the tree may have no other insertions.
void compare_edits(const tree_observation& tree) {
    auto next = tree.leaves.begin();
    for (const parse_error& problem : tree.errors) {
        for (const edit& made : problem.edits()) {
            const bool inserts = made.kind == edit_kind::insertion;
            next = std::find_if(next, tree.leaves.end(), [&](const leaf& token) {
                return token.is_inserted ||
                       (token.is_deleted && !inserts && token.where.begin == made.where.begin);
            });
            REQUIRE(next != tree.leaves.end());
            REQUIRE(next->is_inserted == inserts);
            if (!made.terminal.empty()) REQUIRE((next->name == made.terminal && next->where == made.where));
            ++next;
        }
    }
    REQUIRE(std::none_of(next, tree.leaves.end(), [](const leaf& token) { return token.is_inserted; }));
}

/// Whether two parses part at a long repair. The work of a search depends a little on the table, so one may
/// find what another has no time for.
bool part_at_long_repair(const observation& one, const observation& other) {
    for (std::size_t index = 0; index < one.errors.size() && index < other.errors.size(); ++index)
        if (helpers::text_of(one.errors[index]) != helpers::text_of(other.errors[index]))
            return one.errors[index].offset == other.errors[index].offset &&
                   std::max(one.errors[index].edits().size(), other.errors[index].edits().size()) >= 4;
    return false;
}

template <class G>
void compare_repairs(std::string_view text, const observation& plain, coverage& counts) {
    const observation repaired = parsed<by_tables<G>>(text, repair{});
    CAPTURE(repaired.all());
    REQUIRE(repaired.errors.empty() == plain.errors.empty());
    if (plain.errors.empty()) REQUIRE(repaired.all() == plain.all());
    REQUIRE(parsed<by_code<G>>(text, repair{}).all() == repaired.all());
    const tree_observation tree = tree_of<by_tables<G>>(text, repair{});
    if (!tree_must_agree<G>(repaired)) return;
    if (!repaired.has_value && has_failed_action(repaired)) {
        REQUIRE(tree.has_value);
        return;
    }
    if (part_at_long_repair(tree, repaired)) return void(++counts.searches_run_out);
    // A node's span covers the deleted tokens in it, and an action's does not.
    REQUIRE(without_spans(tree).errors_and_value() == without_spans(repaired).errors_and_value());
    if (plain.errors.empty() || has_failed_action(repaired) || has_failed_action(plain)) return;

    const parse_error& first = repaired.errors[0];
    REQUIRE(first.offset == plain.errors[0].offset);
    REQUIRE(helpers::words(first.expected()) == helpers::words(plain.errors[0].expected()));
    if (!tree.has_value || std::any_of(tree.leaves.begin(), tree.leaves.end(),
                                       [](const leaf& token) { return token.name == "error"; }))
        return;
    compare_edits(tree);
    // That grammar cannot parse tokens.
    if constexpr (!std::is_same_v<G, mixed::qualified>) {
        const observation again = parsed_again<by_tables<G>>(tree.leaves);
        REQUIRE(again.errors.empty());
        REQUIRE(without_spans(again).value == without_spans(repaired).value);
    }
    const observation canonical = parsed<canonical_and_packed<G>>(text, repair{});
    if (part_at_long_repair(canonical, repaired)) return void(++counts.searches_run_out);
    REQUIRE(canonical.errors_and_value() == repaired.errors_and_value());
    ++counts.repaired;
}

TEST_CASE_TEMPLATE("all ways of parsing agree", G, mixed::statements, mixed::templates, mixed::blocks,
                   mixed::outlines, mixed::qualified) {
    for (const std::string_view sample : G::samples)
        REQUIRE(parsed<by_tables<G>>(sample, max_depth{}).errors_and_value().starts_with("value"));
    coverage counts;
    const int rounds = helpers::test_size(500, 10'000);
    for (int seed = 0; seed < rounds; ++seed) {
        helpers::random_numbers random{seed};
        const std::vector<char> bytes = helpers::damaged_sample<G>(random);
        const std::string_view text{bytes.data(), bytes.size()};
        CAPTURE(text);
        const observation whole = helpers::compare_drivers<G>(text, {}, random);
        helpers::compare_drivers<G>(text, max_depth{static_cast<std::size_t>(random.between(1, 8))}, random);
        counts.right += whole.errors.empty() ? 1 : 0;
        counts.recovered += !whole.errors.empty() && whole.has_value ? 1 : 0;

        compare_algorithms(whole, parsed<canonical_and_packed<G>>(text));
        const tree_observation tree = tree_of<by_tables<G>>(text);
        REQUIRE(tree_of<by_code<G>>(text).all() == tree.all());
        if (tree_must_agree<G>(whole)) REQUIRE(tree.errors_and_value() == whole.errors_and_value());
        compare_steps<G>(text, whole);
        compare_prefix<G>(text, whole, counts);
        compare_repairs<G>(text, whole, counts);
    }
    CHECK(counts.right > rounds / 20);
    CHECK(counts.stopped_early > rounds / 50);
    CHECK(counts.repaired > rounds / 5);
    CHECK(counts.searches_run_out <= rounds / 500);
    CHECK((counts.recovered > rounds / 10) == !std::is_same_v<G, mixed::outlines>);
}

TEST_CASE("the ways of parsing agree where the stack grows, at an error or before one") {
    using grammar = mixed::statements;
    helpers::random_numbers random{1};
    for (std::size_t depth = 40; depth < 140; ++depth) {
        for (const char* const inside : {"a = (1);", "a = (1 +);", "f(0);"}) {
            const std::string text = std::string(depth, '{').append(inside).append(depth, '}');
            CAPTURE(text);
            const observation whole = helpers::compare_drivers<grammar>(text, {}, random);
            REQUIRE(whole.has_value);
            if (tree_must_agree<grammar>(whole))
                REQUIRE(tree_of<by_tables<grammar>>(text).errors_and_value() == whole.errors_and_value());
            REQUIRE(parsed<by_code<grammar>>(text, repair{}).has_value);
        }
    }
}

} // namespace
