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

inline constexpr std::size_t block_size = 24;

/// The first 24 of some types, and the rest. To split a block off copies all the rest, so blocks are large.
template <class A = no_types, class B = no_types, class C = no_types, class D = no_types, class E = no_types,
          class F = no_types, class G = no_types, class H = no_types, class I = no_types, class J = no_types,
          class K = no_types, class L = no_types, class M = no_types, class N = no_types, class O = no_types,
          class P = no_types, class Q = no_types, class R = no_types, class S = no_types, class T = no_types,
          class U = no_types, class V = no_types, class W = no_types, class X = no_types, class... Rest>
struct type_block {
    using first = mp::mp_list<A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X>;
    using rest = type_block<Rest...>;
};

template <std::size_t Number, class List>
struct nth_block {
    using type = typename nth_block<Number - 1, List>::type::rest;
};

template <class... Types>
struct nth_block<0, mp::mp_list<Types...>> {
    using type = type_block<Types...>;
};

/// The types of block `Number` of a list. The last block is padded with `no_types`.
template <std::size_t Number, class List>
using block_of = typename nth_block<Number, List>::type::first;

/// Joins many lists: first those of each block, and then the results.
template <template <class...> class Join, class Lists,
          class Numbers = std::make_index_sequence<(mp::mp_size<Lists>::value + block_size - 1) / block_size>>
struct joined_by_blocks;

template <template <class...> class Join, class Lists, std::size_t... Numbers>
struct joined_by_blocks<Join, Lists, std::index_sequence<Numbers...>>
    : Join<typename mp::mp_apply<Join, block_of<Numbers, Lists>>::type...> {};

// `mp_append` instantiates several classes for each use, and a grammar has hundreds of uses. Up to eight
// lists are joined here with one.
template <class A = no_types, class B = no_types, class C = no_types, class D = no_types, class E = no_types,
          class F = no_types, class G = no_types, class H = no_types, class... Rest>
struct appended_lists
    : select<(8 + sizeof...(Rest) > block_size),
             joined_by_blocks<appended_lists, mp::mp_list<A, B, C, D, E, F, G, H, Rest...>>,
             appended_lists<typename appended_lists<A, B, C, D, E, F, G, H>::type, Rest...>> {};

template <class... A, class... B, class... C, class... D, class... E, class... F, class... G, class... H>
struct appended_lists<mp::mp_list<A...>, mp::mp_list<B...>, mp::mp_list<C...>, mp::mp_list<D...>,
                      mp::mp_list<E...>, mp::mp_list<F...>, mp::mp_list<G...>, mp::mp_list<H...>> {
    using type = mp::mp_list<A..., B..., C..., D..., E..., F..., G..., H...>;
};

/// `mp_append`, for `mp_list`s.
template <class... Lists>
using appended = typename appended_lists<Lists...>::type;

// `mp_set_push_back` recurses once per element, and compilers allow 900 levels.
template <class Set, class List, bool IsLong = (mp::mp_size<List>::value > 256)>
struct extended_set
    : extended_set<typename extended_set<Set, mp::mp_take_c<List, 256>>::type, mp::mp_drop_c<List, 256>> {};

template <class Set, class... Types>
struct extended_set<Set, mp::mp_list<Types...>, false> {
    using type = mp::mp_set_push_back<Set, Types...>;
};

template <class... Lists>
struct distinct_types : extended_set<no_types, appended<Lists...>> {};

template <class... Lists>
    requires(sizeof...(Lists) > block_size)
struct distinct_types<Lists...> : joined_by_blocks<distinct_types, mp::mp_list<Lists...>> {};

/// The types of all the lists, without repetitions.
template <class... Lists>
using distinct = typename distinct_types<Lists...>::type;

template <std::size_t Index, class T>
struct indexed {};

template <class Block, class Indices = std::make_index_sequence<block_size>>
struct indexed_block;

template <class... Types, std::size_t... Indices>
struct indexed_block<mp::mp_list<Types...>, std::index_sequence<Indices...>> : indexed<Indices, Types>... {};

template <std::size_t Index, class T>
T type_of(indexed<Index, T>*);

/// `mp_at_c`, which with g++ takes time in proportion to the list. This is for types that a function can
/// return.
template <class List, std::size_t Index>
using type_at = decltype(detail::type_of<Index % block_size>(
    static_cast<indexed_block<block_of<Index / block_size, List>>*>(nullptr)));

template <bool... Values>
struct truths {};

/// A constraint on a pack is a fold expression, which clang stops at 256 operands. This has no limit.
template <bool... Values>
concept all_hold = std::is_same_v<truths<true, Values...>, truths<Values..., true>>;

} // namespace constlr::detail
