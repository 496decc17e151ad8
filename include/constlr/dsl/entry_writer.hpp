// Copies the parts of a declaration into it, and renumbers their value types and actions.
#pragma once

#include <constlr/dsl/action_store.hpp>
#include <constlr/dsl/part.hpp>

#include <type_traits>

namespace constlr::detail {

/// `types[n]` is the position in `Values` of the n-th type of `PartValues`. Positions count from 1, since 0
/// stands for `void`.
template <class Values, class PartValues>
struct renumbering;

template <class Values, class... PartValues>
struct renumbering<Values, mp::mp_list<PartValues...>> {
    static constexpr int types[] = {0, 1 + int{mp::mp_find<Values, PartValues>::value}...};
};

/// Appends parts to a declaration; `types` is the part's `renumbering`. This class does not depend on the
/// declaration's type, or the compiler would instantiate `add` for each pair of a declaration and a part.
template <class Store>
struct entry_writer {
    entry* entries;
    Store& store;
    int size;
    int action_count;
    int import;

    template <role Role, class Value>
    constexpr void add(const named_symbol<Role, Value>& symbol, [[maybe_unused]] const int* types) {
        entries[size++] = symbol.mention;
        if constexpr (!std::is_same_v<Value, void>) entries[size - 1].type = types[1];
    }

    constexpr void add(no_symbol_given /*none*/, const int* /*types*/) {}

    template <literal_like Text>
    constexpr void add(const Text& literal, const int* /*types*/) {
        entries[size++] = {entry_kind::literal, 0, 0, 0, 0, detail::static_text_of(literal), {}, nullptr};
    }

    template <class Action>
    constexpr void add(const action_part<Action>& part, const int* /*types*/) {
        store.keep(action_count++, part.action);
        if (entries[0].action == 0) entries[0].action = action_count;
    }

    template <class Rule>
    constexpr void add(const acting_rule<Rule>& part, const int* types) {
        const int first = size;
        add(part.rule, types);
        entries[first].action = ++action_count;
    }

    template <class Rule, class Action>
        requires(!stateless<Action>)
    constexpr void add(const rule_with_action<Rule, Action>& part, const int* types) {
        add(static_cast<const acting_rule<Rule>&>(part), types);
        store.keep(action_count - 1, part.action);
    }

    template <int Size, class PartStore>
    constexpr void add(const entry_block<Size, PartStore>& part, const int* types) {
        if (part.import != 0) import = size + part.import;
        entry* const copies = entries + size;
        for (int index = 0; index < Size; ++index) {
            entry copy = part.entries[index];
            if (copy.type != 0) copy.type = types[copy.type];
            if (copy.action != 0) copy.action += action_count;
            copies[index] = copy;
        }
        size += Size;
        if constexpr (PartStore::has_state) part.store.copy_to(store, action_count);
        action_count += part.action_count;
    }
};

} // namespace constlr::detail
