// The library never looks in a user's namespace for its own functions.
#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <string>
#include <string_view>
#include <vector>

namespace user {

template <class... Arguments>
struct trap {
    static_assert(sizeof...(Arguments) == 100, "argument-dependent lookup has found a user's function");
    using type = void;
};

// To consider one of these is a compile error, whether or not it would be chosen.
#define TRAP(name)                                                                                           \
    template <class = void, class = void, class = void, class... Arguments>                                  \
    typename trap<Arguments...>::type name(Arguments&&...);                                                  \
    template <auto, class... Arguments>                                                                      \
    typename trap<Arguments...>::type name(Arguments&&...)

TRAP(argument_of_type);
TRAP(as_action);
TRAP(call);
TRAP(can_continue);
TRAP(construct);
TRAP(declare);
TRAP(declare_helper);
TRAP(declare_list);
TRAP(destroy);
TRAP(dispatch);
TRAP(dispatch_among);
TRAP(drive);
TRAP(explain);
TRAP(failure_of);
TRAP(input_of);
TRAP(kind_of);
TRAP(member);
TRAP(one_or_more);
TRAP(record_error);
TRAP(recover);
TRAP(report);
TRAP(run_driver);
TRAP(text_of);
TRAP(unwrap);
TRAP(view_of);

struct word {
    std::string letters;
};

struct file {
    std::string_view text;
    operator std::string_view() const { return text; } // NOLINT(google-explicit-constructor)
};

struct sentence {
    static constexpr constlr::terminal<word> name{"name", "[a-z]+"};
    static constexpr constlr::nonterminal<word> start{"start"};

    static constexpr auto last = [](std::vector<word> words) -> constlr::fallible<word> {
        if (words.empty()) return constlr::failure{"no words"};
        return words.back();
    };
    static word spell(std::string_view text) { return {std::string{text}}; }

    static constexpr auto rules = constlr::rules(
        name >> spell, start(constlr::zero_or_more(name, ",")) >> last, start(constlr::error, ";"));
};

enum class kind { letter };

struct letters {
    using driver = constlr::packed_tables;
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules =
        constlr::rules(constlr::bind(kind::letter, "a"), start("a"), start(start, "a"));
};

} // namespace user

TEST_CASE("values, text and tokens may come from a namespace with functions named like ours") {
    const auto result = constlr::parse<user::sentence>(user::file{"ab,cd"}, constlr::max_errors{2});
    auto copy = result;
    CHECK(copy->letters == "cd");
    CHECK(constlr::parse<user::sentence>("").error().message() == "no words");

    constlr::push_parser<user::sentence> parser;
    parser.feed(user::file{",;"});
    CHECK(parser.finish().error().kind == constlr::error_kind::syntax);

    const user::kind kinds[] = {user::kind::letter, user::kind::letter};
    CHECK(constlr::parse<user::letters>(kinds).has_value());
}
