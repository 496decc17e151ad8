// What each rule of a grammar does in a tree, and the names of nodes and fields, as constants.
#pragma once

#include <constlr/compile/semantics.hpp>
#include <constlr/tree/field_ranges.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace constlr::detail {

/// What a reduction does in a tree.
struct tree_rule {
    enum : char { no_node, node, node_unless_one_child } makes;
    std::uint8_t field_count;
    std::uint16_t shape;
    /// The index of its first `field_position`.
    std::uint16_t first_field;
    /// Whether it makes a node, and each of its `field_position`s has a `plain_field`.
    bool has_plain_fields;
};

/// The job that makes a `tree_rule` of each rule. A helper makes no node, and nor does a rule that is sure to
/// collapse, so the table can skip many of those rules.
template <class G>
struct tree_rules_job {
    /// By the index of a rule in the source.
    array<constant_storage, tree_rule> rules{};
    array<constant_storage, field_position> fields{};
    /// The rules that have a name.
    array<constant_storage, int> named{};
    int rule_count = 0;
    int field_count = 0;
    int named_count = 0;
    bool done = false;

    static constexpr tree_rules_job start() { return {}; }

    constexpr int step() {
        const auto& lowered = lowered_of<G>();
        const declared_rule& rule = lowered.source.rules[rule_count];
        const symbol_binding& left = lowered.bindings[rule.left];
        tree_rule made{tree_rule::node, 0, static_cast<std::uint16_t>(grammar_of<G>().symbol_of[rule.left]),
                       static_cast<std::uint16_t>(field_count), false};
        const bool is_helper = lowered.source.symbols[rule.left].helper != helper_kind::none;
        bool has_fields = lowered.field_count > 0;
        if (lowered.node_names[rule_count] != no_text) {
            made.shape = static_cast<std::uint16_t>(grammar_of<G>().symbol_count + named_count);
            named[named_count++] = rule_count;
        } else if (is_helper || left.hidden) {
            made.makes = tree_rule::no_node;
        } else if (left.collapses && rule.right.last - rule.right.first == 1 &&
                   is_one_node(lowered.source.right_sides[rule.right.first])) {
            made.makes = tree_rule::no_node;
            has_fields = false;
        } else if (left.collapses) {
            made.makes = tree_rule::node_unless_one_child;
        }
        for (int position = rule.right.first; has_fields && position < rule.right.last; ++position)
            add_field(rule, position);
        made.field_count = static_cast<std::uint8_t>(field_count - made.first_field);
        made.has_plain_fields = made.makes != tree_rule::no_node;
        for (int index = made.first_field; index < field_count; ++index)
            made.has_plain_fields = made.has_plain_fields && fields[index].plain_field != 0;
        rules[rule_count++] = made;
        done = rule_count == lowered.source.rule_count;
        return 6 + 3 * (rule.right.last - rule.right.first);
    }

    [[nodiscard]] constexpr int extent() const { return field_count; }

private:
    static constexpr bool is_one_node(declared_id symbol) {
        return lowered_of<G>().source.symbols[symbol].helper == helper_kind::none &&
               !lowered_of<G>().bindings[symbol].hidden;
    }

    /// Adds a `field_position` if the nodes at this position may have a field. The recursive mention in a
    /// list needs none, since its nodes have the same first leaf as the list.
    constexpr void add_field(const declared_rule& rule, int position) {
        const auto& lowered = lowered_of<G>();
        const field_source source = lowered.field_sources[position];
        const declared_id symbol = lowered.source.right_sides[position];
        const bool is_relative = source.leaf >= field_source::within_helper;
        const bool may_have_field =
            is_relative ? lowered.bindings[rule.left].has_fields && symbol != rule.left
                        : lowered.field_of_leaf[source.leaf] != 0 || lowered.bindings[symbol].has_fields ||
                              (source.outer != 0 && (source.outer < field_source::within_helper ||
                                                     lowered.bindings[rule.left].has_fields));
        if (!may_have_field) return;
        const bool has_fields = lowered.bindings[symbol].has_fields;
        fields[field_count++] = {
            source, static_cast<std::uint8_t>(position - rule.right.first), has_fields,
            static_cast<std::uint16_t>(is_relative || has_fields ? 0 : lowered.field_of_leaf[source.leaf])};
    }
};

template <class G>
consteval const auto& tree_rules_of() {
    return finished<tree_rules_job<G>>();
}

/// Joins the signature of the `Inner` sink and what the rule does in a tree into one number. Rules share
/// their code only if both agree.
template <class G, class Inner>
struct tree_signatures {
    static constexpr bool keeps_every_rule = false;
    static constexpr int inner_unit = 2 * rule_limit;

    static constexpr int of(int index) {
        const tree_rule rule = tree_rules_of<G>().rules[index];
        const bool is_special = rule.field_count > 0 || rule.shape >= grammar_of<G>().symbol_count;
        return inner_unit * Inner::of(index) + (is_special ? 3 + index : int{rule.makes});
    }
};

/// The `tree_rule` of each reduction of a packed table.
template <class G, class Tables>
inline constexpr auto tree_rule_of = [] {
    constant_array<tree_rule, Tables::reduction_count> made{};
    const auto& reductions = Tables::table().reductions;
    for (int index = 0; index < Tables::reduction_count; ++index)
        made.at[index] = tree_rules_of<G>().rules[reductions[index].rule - 1];
    return made;
}();

template <class G>
class tree_constants {
    static constexpr int symbol_count = grammar_of<G>().symbol_count;
    static constexpr int shape_count = symbol_count + tree_rules_of<G>().named_count;

    struct texts {
        static constexpr int count = shape_count + 1 + lowered_of<G>().field_count;
        static constexpr auto ids = [] {
            constant_array<text_id, count> made{};
            for (int index = 0; index < count; ++index)
                made.at[index] =
                    index < symbol_count
                        ? symbol_texts<G, symbol_count, symbol_text::shown_name>::ids.at[index]
                    : index < shape_count
                        ? lowered_of<G>().node_names[tree_rules_of<G>().named[index - symbol_count]]
                        : lowered_of<G>().field_names[index - shape_count];
            return made;
        }();
    };

    /// The `kind()` of a node is the number of the first shape that has its name.
    static constexpr auto shapes = [] {
        constant_array<node_shape, shape_count> made{};
        constant_array<int, lowered_of<G>().source.texts.count> first_with{};
        for (int shape = shape_count - 1; shape >= 0; --shape) first_with.at[texts::ids.at[shape]] = shape;
        for (int shape = 0; shape < shape_count; ++shape) {
            const int symbol =
                shape < symbol_count
                    ? shape
                    : grammar_of<G>().rules[tree_rules_of<G>().named[shape - symbol_count] + 1].left;
            made.at[shape] = {static_cast<std::uint16_t>(symbol),
                              static_cast<std::uint16_t>(first_with.at[texts::ids.at[shape]])};
        }
        return made;
    }();

public:
    static constexpr bool has_fields = lowered_of<G>().field_count > 0;
    static constexpr tree_vocabulary words{text_constants<G, texts>::list, shape_count,
                                           terminal_spellings<G>::list, shapes.at};
    static constexpr auto fields =
        exact_copy<field_position, tree_rules_of<G>().field_count>(tree_rules_of<G>().fields);
    static constexpr auto field_of_leaf = exact_copy < int,
                          has_fields ? lowered_of<G>().leaf_count : 0 > (lowered_of<G>().field_of_leaf);

    static constexpr auto is_hidden = [] {
        constant_array<bool, grammar_of<G>().terminal_count> made{};
        for (int terminal = 0; terminal < grammar_of<G>().terminal_count; ++terminal)
            made.at[terminal] = binding_of<G>(terminal).hidden;
        return made;
    }();
    static constexpr bool hides_terminals = [] {
        bool any = false;
        for (const bool hides : is_hidden.at) any = any || hides;
        return any;
    }();
};

/// A call of this stops a constant evaluation, and its name is the message.
inline void constlr_no_node_has_this_name() {}

} // namespace constlr::detail

namespace constlr {

/// The `kind()` of the nodes that have this name, for a `switch`. An unknown name is a compile error.
template <grammar_type G>
consteval int node_kind(std::string_view name) {
    const detail::tree_vocabulary& words = detail::tree_constants<G>::words;
    const std::size_t shape = words.names.find(name);
    if (shape >= words.no_field) detail::constlr_no_node_has_this_name();
    return static_cast<int>(shape);
}

} // namespace constlr
