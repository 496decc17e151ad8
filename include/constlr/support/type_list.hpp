// Lists of types are Mp11's. These are the few algorithms that must cope with lists of thousands.
#pragma once

#include <boost/mp11/algorithm.hpp>
#include <boost/mp11/list.hpp>
#include <boost/mp11/set.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

namespace mp = boost::mp11;

using no_types = mp::mp_list<>;

template <bool Condition>
struct selection {
    template <class First, class Second>
    using type = Second;
};

template <>
struct selection<true> {
    template <class First, class Second>
    using type = First;
};

/// `std::conditional_t`, without a class for each pair of types. Each lambda is a new type.
template <bool Condition, class First, class Second>
using select = typename selection<Condition>::template type<First, Second>;

/// A list of `T` alone, or of nothing.
template <bool Condition, class T>
using list_if = select<Condition, mp::mp_list<T>, no_types>;

// `mp_append` instantiates several classes for each use, and a grammar has hundreds of uses. Up to eight
// lists are joined here with one.
template <class A = no_types, class B = no_types, class C = no_types, class D = no_types, class E = no_types,
          class F = no_types, class G = no_types, class H = no_types, class... Rest>
struct appended_lists {
    using type = mp::mp_append<A, B, C, D, E, F, G, H, Rest...>;
};

template <class... A, class... B, class... C, class... D, class... E, class... F, class... G, class... H>
struct appended_lists<mp::mp_list<A...>, mp::mp_list<B...>, mp::mp_list<C...>, mp::mp_list<D...>,
                      mp::mp_list<E...>, mp::mp_list<F...>, mp::mp_list<G...>, mp::mp_list<H...>> {
    using type = mp::mp_list<A..., B..., C..., D..., E..., F..., G..., H...>;
};

/// `mp_append`, for `mp_list`s.
template <class... Lists>
using appended = typename appended_lists<Lists...>::type;

/// The first 24 types of a list, and the rest. Each step along a list copies the rest, so steps are long.
template <class List>
struct type_block {
    using first = List;
    using rest = no_types;
};

template <class A, class B, class C, class D, class E, class F, class G, class H, class I, class J, class K,
          class L, class M, class N, class O, class P, class Q, class R, class S, class T, class U, class V,
          class W, class X, class... Rest>
struct type_block<
    mp::mp_list<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Rest...>> {
    using first = mp::mp_list<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X>;
    using rest = mp::mp_list<Rest...>;
};

inline constexpr std::size_t block_size = 24;

// `mp_set_push_back` recurses once per element, and compilers allow 900 levels, so it gets a block at a time.
template <class Set, class List, class Block = typename type_block<List>::first>
struct distinct_types;

template <class Set, class List, class... Types>
struct distinct_types<Set, List, mp::mp_list<Types...>>
    : distinct_types<mp::mp_set_push_back<Set, Types...>, typename type_block<List>::rest> {};

template <class Set>
struct distinct_types<Set, no_types, no_types> {
    using type = Set;
};

/// The types of all the lists, without repetitions.
template <class... Lists>
using distinct = typename distinct_types<no_types, appended<Lists...>>::type;

template <std::size_t Number, class List>
struct later_block : type_block<typename later_block<Number - 1, List>::rest> {};

template <class List>
struct later_block<0, List> : type_block<List> {};

template <std::size_t Index, class T>
struct indexed {};

template <class Block, class Indices = std::make_index_sequence<mp::mp_size<Block>::value>>
struct indexed_block;

template <class... Types, std::size_t... Indices>
struct indexed_block<mp::mp_list<Types...>, std::index_sequence<Indices...>> : indexed<Indices, Types>... {};

template <std::size_t Index, class T>
T type_of(indexed<Index, T>*);

/// `mp_at_c`, which with g++ takes time in proportion to the list. This is for types that a function can
/// return.
template <class List, std::size_t Index>
using type_at = decltype(detail::type_of<Index % block_size>(
    static_cast<indexed_block<typename later_block<Index / block_size, List>::first>*>(nullptr)));

template <bool... Values>
struct truths {};

/// A constraint on a pack is a fold expression, which clang stops at 256 operands. This has no limit.
template <bool... Values>
concept all_hold = std::is_same_v<truths<true, Values...>, truths<Values..., true>>;

} // namespace constlr::detail
