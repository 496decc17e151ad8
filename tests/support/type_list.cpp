// Each algorithm against its counterpart in Mp11.
#include <constlr/support/type_list.hpp>

#include <boost/mp11/algorithm.hpp>
#include <doctest/doctest.h>

#include <type_traits>

namespace {

using namespace constlr::detail;

template <class Left, class Right>
constexpr bool same = std::is_same_v<Left, Right>;

TEST_CASE("every type of a list is found by its index") {
    using numbers = mp::mp_iota_c<70>;
    mp::mp_for_each<numbers>(
        []<class Number>(Number) { CHECK(same<type_at<numbers, Number::value>, Number>); });
    CHECK(same<type_at<mp::mp_list<void, int>, 0>, void>);
}

TEST_CASE("any number of lists are joined, with or without their repetitions") {
    mp::mp_for_each<mp::mp_list_c<std::size_t, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 17, 24, 25>>(
        []<class Count>(Count) {
            using lists = mp::mp_transform<mp::mp_iota, mp::mp_iota<Count>>;
            using all = mp::mp_apply<mp::mp_append, lists>;
            CHECK(same<mp::mp_apply<appended, lists>, all>);
            CHECK(same<mp::mp_apply<distinct, lists>, mp::mp_unique<all>>);
        });
}

template <class Number>
using last_digit = mp::mp_list<mp::mp_size_t<Number::value % 10>>;

TEST_CASE("lists are joined in order, also if there are more blocks of them than a block has lists") {
    using numbers = mp::mp_iota_c<600>;
    CHECK(same<mp::mp_apply<appended, mp::mp_transform<mp::mp_list, numbers>>, numbers>);
    CHECK(same<mp::mp_apply<distinct, mp::mp_transform<last_digit, numbers>>, mp::mp_iota_c<10>>);
}

} // namespace
