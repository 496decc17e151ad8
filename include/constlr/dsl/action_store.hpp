// The actions of a declaration. A lambda without captures is all in its type and takes no room;
// only function pointers and other objects with state are kept.
#pragma once

#include <constlr/support/lifetime.hpp>
#include <constlr/support/type_list.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

// This uses built-ins, because the standard's traits would instantiate a dozen classes for each lambda.
template <class Action>
concept stateless = __is_empty(Action) && requires { Action(); };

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
        if constexpr (!stateless<Action>)
            detail::construct(this->shelf<Action, Count>::positions[number], action);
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

template <class List>
struct action_list;

template <class... Actions>
struct action_list<mp::mp_list<Actions...>> {
    using kept = distinct<list_if<!stateless<Actions>, Actions>...>;
    // All declarations whose actions have no state get one empty type, whatever their number of actions.
    using store = shelves<std::is_same_v<kept, no_types> ? 0 : sizeof...(Actions), kept>;

    /// `mp_push_back`, without a class for each lambda.
    template <class Last>
    using with = mp::mp_list<Actions..., Last>;
};

} // namespace constlr::detail
