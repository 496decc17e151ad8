#include "helpers/calculator.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#if defined(__unix__)
#include <pthread.h>
#endif

namespace {

TEST_CASE("one grammar parses on many threads at once") {
    std::vector<long> totals(8);
    std::vector<std::thread> threads;
    threads.reserve(totals.size());
    for (long& total : totals) {
        threads.emplace_back([&total] {
            for (int round = 1; round <= 1000; ++round) {
                total += *constlr::parse<helpers::calculator>(std::to_string(round) + " * 2");
                total +=
                    static_cast<long>(constlr::parse<helpers::calculator>("1 +").error().expected().size());
            }
        });
    }
    for (std::thread& thread : threads) thread.join();
    for (const long total : totals) CHECK(total == 1000 * 1001 + 2000);
}

#if defined(__unix__)
constexpr constlr::nonterminal<long> expr{"E"};

template <int Number>
constexpr char operator_name[] = {'a' + Number / 3, 'x' + Number % 3, '\0'};

template <int... Levels, int... Numbers>
constexpr auto operator_rules(std::integer_sequence<int, Levels...> /*levels*/,
                              std::integer_sequence<int, Numbers...> /*numbers*/) {
    constexpr auto add = [](long a, long b) { return a + b; };
    return constlr::rules(constlr::left(operator_name<3 * Levels>, operator_name<3 * Levels + 1>,
                                        operator_name<3 * Levels + 2>)...,
                          (expr(expr, operator_name<Numbers>, expr) >> add)..., expr("(", expr, ")"),
                          expr(helpers::calculator::number));
}

struct thirty_operators {
    static constexpr auto rules =
        operator_rules(std::make_integer_sequence<int, 10>{}, std::make_integer_sequence<int, 30>{});
};

void* parse_long_inputs(void* total) {
    std::string operators;
    std::string nested;
    for (int term = 0; term < 50'000; ++term) {
        operators += {'1', static_cast<char>('a' + term % 10), 'y'};
        nested += "1+(";
    }
    *static_cast<long*>(total) =
        *constlr::parse<thirty_operators>(operators + "0") +
        *constlr::parse<helpers::calculator>(nested + "0" + std::string(50'000, ')'));
    return nullptr;
}

TEST_CASE("long and deep input parses on a thread with a 64 KiB stack") {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    // Some platforms allow no stack so small.
    const auto least = static_cast<std::size_t>(PTHREAD_STACK_MIN);
    REQUIRE(pthread_attr_setstacksize(&attributes, least > 65'536 ? least : 65'536) == 0);
    long total = 0;
    pthread_t thread{};
    REQUIRE(pthread_create(&thread, &attributes, parse_long_inputs, &total) == 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
    CHECK(total == 100'000);
}
#endif

} // namespace
