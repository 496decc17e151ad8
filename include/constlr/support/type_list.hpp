// Lists of types are Mp11's. Its `algorithm.hpp` takes a tenth as long to compile as `<string>`, and
// its look-up by index is slow in a list of hundreds of actions, so the few algorithms are here.
#pragma once

#include <boost/mp11/list.hpp>
#include <boost/mp11/set.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

namespace mp = boost::mp11;

template <bool Condition>
struct choice {
    template <class Then, class Else>
    using type = Then;
};

template <>
struct choice<false> {
    template <class Then, class Else>
    using type = Else;
};

/// Like `mp_if_c`, but it instantiates no class for its types.
template <bool Condition, class Then, class Else>
using either = typename choice<Condition>::template type<Then, Else>;

using no_types = mp::mp_list<>;

/// A list of `T` alone, or of nothing.
template <bool Condition, class T>
using list_if = either<Condition, mp::mp_list<T>, no_types>;

/// `mp_append`, with a short cut for as many lists as most rules have symbols.
template <class A = no_types, class B = no_types, class C = no_types, class D = no_types, class E = no_types,
          class F = no_types, class G = no_types, class H = no_types, class... Rest>
struct concatenation {
    using type = mp::mp_append<A, B, C, D, E, F, G, H, Rest...>;
};

template <class... A, class... B, class... C, class... D, class... E, class... F, class... G, class... H>
struct concatenation<mp::mp_list<A...>, mp::mp_list<B...>, mp::mp_list<C...>, mp::mp_list<D...>,
                     mp::mp_list<E...>, mp::mp_list<F...>, mp::mp_list<G...>, mp::mp_list<H...>> {
    using type = mp::mp_list<A..., B..., C..., D..., E..., F..., G..., H...>;
};

template <class... Lists>
using concatenated = typename concatenation<Lists...>::type;

// `mp_set_push_back` recurses once per element, and compilers allow 900 levels, so it gets 24 at a time.
template <class Set, class List>
struct distinct_types;

template <class Set, class... Types>
struct distinct_types<Set, mp::mp_list<Types...>> {
    using type = mp::mp_set_push_back<Set, Types...>;
};

template <class Set, class A, class B, class C, class D, class E, class F, class G, class H, class I, class J,
          class K, class L, class M, class N, class O, class P, class Q, class R, class S, class T, class U,
          class V, class W, class X, class... Rest>
struct distinct_types<
    Set, mp::mp_list<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Rest...>>
    : distinct_types<
          mp::mp_set_push_back<Set, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X>,
          mp::mp_list<Rest...>> {};

/// The types of all the lists, without repetitions.
template <class... Lists>
using distinct = typename distinct_types<no_types, concatenated<Lists...>>::type;

template <std::size_t Index>
struct type_index;

/// The first eight types of a list, and the rest.
template <class A = void, class B = void, class C = void, class D = void, class E = void, class F = void,
          class G = void, class H = void, class... Rest>
struct type_block {
    static A at(type_index<0>*);
    static B at(type_index<1>*);
    static C at(type_index<2>*);
    static D at(type_index<3>*);
    static E at(type_index<4>*);
    static F at(type_index<5>*);
    static G at(type_index<6>*);
    static H at(type_index<7>*);
    using rest = mp::mp_list<Rest...>;
};

/// A list without its first `Blocks` blocks. Going by halves keeps the recursion shallow. The count comes
/// first, so that a specialisation is ruled out before the list is matched.
template <std::size_t Blocks, class List, std::size_t First = Blocks % 2 == 1 ? Blocks - 1 : Blocks / 2>
struct later_block : later_block<Blocks - First, typename later_block<First, List>::list> {};

template <class... Types>
struct later_block<0, mp::mp_list<Types...>, 0> : type_block<Types...> {
    using list = mp::mp_list<Types...>;
};

template <class List>
struct later_block<1, List, 0> : later_block<0, typename later_block<0, List>::rest> {};

/// `mp_at_c`, for types that a function can return.
template <class List, std::size_t Index>
using type_at = decltype(later_block<Index / 8, List>::at(static_cast<type_index<Index % 8>*>(nullptr)));

/// The index of the first `T` among the types, which must have one.
template <class T, class... Types>
consteval int index_among() {
    const bool same[] = {std::is_same_v<T, Types>...};
    int index = 0;
    while (!same[index]) ++index;
    return index;
}

template <bool... Values>
struct truths {};

/// A constraint on a pack is a fold expression, which clang stops at 256 operands. This has no limit.
template <bool... Values>
concept all_hold = std::is_same_v<truths<true, Values...>, truths<Values..., true>>;

} // namespace constlr::detail
