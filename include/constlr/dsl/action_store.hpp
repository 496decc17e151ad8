// The actions of a declaration. A lambda without captures is all in its type and takes no room;
// only function pointers and other objects with state are kept.
#pragma once

#include <constlr/support/lifetime.hpp>

#include <boost/mp11/algorithm.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

namespace mp = boost::mp11;

// `mp_unique` recurses once per element, and compilers allow 900 levels, so it gets 24 at a time.
template <class Set, class... Types>
struct distinct_types {
    using type = mp::mp_set_push_back<Set, Types...>;
};

template <class Set, class A, class B, class C, class D, class E, class F, class G, class H, class I, class J,
          class K, class L, class M, class N, class O, class P, class Q, class R, class S, class T, class U,
          class V, class W, class X, class... Rest>
struct distinct_types<Set, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Rest...>
    : distinct_types<
          mp::mp_set_push_back<Set, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X>,
          Rest...> {};

/// A list without its repetitions.
template <class List>
using distinct = typename mp::mp_apply<distinct_types, mp::mp_push_front<List, mp::mp_list<>>>::type;

template <class Action>
using is_stateless = mp::mp_bool<std::is_empty_v<Action> && std::is_default_constructible_v<Action>>;

/// Room for actions of one type, by their numbers.
template <class Action, std::size_t Count>
struct shelf {
    struct position {
        constexpr position() : nothing{} {}
        constexpr explicit position(const Action& kept) : action(kept), taken{true} {}

        union {
            char nothing;
            Action action;
        };
        bool taken = false;
    };

    position positions[Count];

    template <class Store>
    constexpr void copy_to(Store& store, int offset) const {
        for (int number = 0; number < static_cast<int>(Count); ++number)
            if (positions[number].taken) store.keep(offset + number, positions[number].action);
    }
};

template <std::size_t Count, class Kept>
struct shelves;

template <std::size_t Count, class... Kept>
struct shelves<Count, mp::mp_list<Kept...>> : shelf<Kept, Count>... {
    static constexpr bool has_state = sizeof...(Kept) > 0;

    template <class Action>
    constexpr void keep([[maybe_unused]] int number, [[maybe_unused]] const Action& action) {
        if constexpr (!is_stateless<Action>::value)
            construct(this->shelf<Action, Count>::positions[number], action);
    }

    template <class Action>
    [[nodiscard]] constexpr Action get(int number) const {
        return this->shelf<Action, Count>::positions[number].action;
    }

    /// Copies the actions into a larger store, where their numbers start at `offset`.
    template <class Store>
    constexpr void copy_to([[maybe_unused]] Store& store, [[maybe_unused]] int offset) const {
        (shelf<Kept, Count>::copy_to(store, offset), ...);
    }
};

template <class Actions>
using action_store = shelves<mp::mp_size<Actions>::value, distinct<mp::mp_remove_if<Actions, is_stateless>>>;

} // namespace constlr::detail
