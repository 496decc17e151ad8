#include <constlr/dsl/views.hpp>

#include <constlr/parser/parse.hpp>

#include <doctest/doctest.h>

#include <any>
#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

namespace {

using constlr::detail::holds_view;
using constlr::detail::would_dangle;
using std::string;
using std::string_view;

template <class Key>
struct setting {
    Key key;
    int value;
};

struct viewing_setting {
    string_view key;
    int value;
};

class copied_name {
public:
    explicit copied_name(string_view name) : name_{name} {}
    [[nodiscard]] const string& name() const { return name_; }

private:
    string name_;
};

static_assert(would_dangle<string_view, string>);
static_assert(would_dangle<string_view, string&&>);
static_assert(would_dangle<std::optional<string_view>, string>);
static_assert(would_dangle<std::vector<string_view>, string, string>);
static_assert(would_dangle<std::pair<string_view, int>, string, int>);
static_assert(would_dangle<std::variant<int, string_view>, string>);
static_assert(would_dangle<viewing_setting, string, int>);
static_assert(would_dangle<setting<std::optional<string_view>>, string, int>);

static_assert(would_dangle<std::u8string_view, std::u8string>);
static_assert(would_dangle<std::span<const int>, std::vector<int>>);

struct kept_and_viewed {
    string kept;
    string_view viewed;
};

// The string is one part of several, or lies inside its part.
static_assert(would_dangle<kept_and_viewed, string, string>);
static_assert(would_dangle<std::pair<string, string_view>, string, string>);
static_assert(would_dangle<std::optional<string_view>, std::optional<string>>);
static_assert(would_dangle<std::pair<const string_view, int>, std::pair<string, int>>);
static_assert(would_dangle<std::tuple<string_view, int>, std::pair<string, int>>);
static_assert(would_dangle<std::optional<std::pair<string_view, int>>, std::pair<string, int>>);
static_assert(would_dangle<setting<std::optional<string_view>>, std::optional<string>, int>);

static_assert(!would_dangle<kept_and_viewed, string, string_view>);
static_assert(!would_dangle<kept_and_viewed, kept_and_viewed>);
static_assert(!would_dangle<std::optional<string_view>, std::optional<string>&>);
static_assert(!would_dangle<std::pair<string, string_view>, std::pair<string, string_view>>);
static_assert(!would_dangle<std::optional<std::pair<string, string_view>>, std::pair<string, string_view>>);
static_assert(!would_dangle<std::pair<std::optional<string>, string_view>, string, string_view>);
static_assert(!would_dangle<std::vector<string_view>, std::vector<string_view>>);
static_assert(!would_dangle<setting<std::vector<string_view>>, std::vector<string_view>, int>);
static_assert(!would_dangle<std::optional<std::vector<string_view>>, std::vector<string_view>>);
static_assert(!would_dangle<std::variant<int, std::vector<string_view>>, std::vector<string_view>>);

// These own the text, or view a string that stays.
static_assert(!would_dangle<string_view, const string&>);
static_assert(!would_dangle<viewing_setting, string_view, int>);
static_assert(!would_dangle<setting<string>, string, int>);
static_assert(!would_dangle<setting<std::optional<string>>, string, int>);
static_assert(!would_dangle<std::pair<string, string_view>, string, string_view>);
static_assert(!would_dangle<std::variant<string, string_view>, string>);

struct names {
    static constexpr constlr::terminal<string> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<copied_name> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

TEST_CASE("a class that copies a view is made from a string") {
    const string text(100, 'x');
    CHECK(constlr::parse<names>(text)->name() == text);
}

struct viewing {
    int number;
    std::string_view text;
};

struct pointing {
    const char* text;
};

struct offset {
    explicit offset(int /*bytes*/) {}
};

template <class Text>
struct located {
    Text text;
    offset where;
};

struct located_view : located<std::string> {
    std::string_view line;
    offset end;
};

struct after_array {
    int numbers[10];
    std::string_view text;
};

struct owning {
    int number;
    std::string text;
};

struct incomplete;

template <class Text>
struct tree_of {
    struct node {
        std::vector<node> children;
        std::variant<int, std::unique_ptr<node>> next;
        std::optional<Text> label;
    };
};

template <class Member>
struct around {
    struct type {
        int before;
        Member member;
        std::vector<int> after;
    };
};

template <class Member>
constexpr bool is_seen_as_member = holds_view<typename around<Member>::type>;

static_assert(holds_view<tree_of<string_view>::node> && !holds_view<tree_of<string>::node>);
static_assert(holds_view<std::unique_ptr<tree_of<string_view>::node>>);
static_assert(holds_view<std::array<string_view, 2>> && holds_view<std::map<int, viewing>>);
static_assert(is_seen_as_member<viewing> && is_seen_as_member<string_view[2]>);
static_assert(is_seen_as_member<std::optional<viewing>> && is_seen_as_member<std::variant<int, string_view>>);
static_assert(is_seen_as_member<std::variant<string, string_view>> &&
              is_seen_as_member<std::vector<viewing>>);
static_assert(!is_seen_as_member<std::any> && !is_seen_as_member<std::variant<int, string>>);
static_assert(!is_seen_as_member<copied_name> && !is_seen_as_member<std::optional<copied_name>>);
static_assert(!is_seen_as_member<std::shared_ptr<incomplete>> && !is_seen_as_member<incomplete*>);
static_assert(!holds_view<std::function<void(string_view)>> && !holds_view<std::monostate>);
static_assert(!holds_view<std::map<string, int, std::less<string_view>>>); // NOLINT(*-transparent-functors)

TEST_CASE("views are seen on their own, as template arguments and as members") {
    CHECK(holds_view<std::string_view>);
    CHECK(holds_view<const char*>);
    CHECK(holds_view<std::span<const char>>);
    CHECK(holds_view<std::optional<std::string_view>>);
    CHECK(holds_view<std::optional<const std::string_view>>);
    CHECK(holds_view<viewing>);
    CHECK(holds_view<located_view>);
    CHECK(holds_view<after_array>);
    CHECK(holds_view<std::vector<pointing>>);
}

TEST_CASE("values that own their text are not taken for views") {
    CHECK_FALSE(holds_view<int>);
    CHECK_FALSE(holds_view<std::string>);
    CHECK_FALSE(holds_view<std::optional<std::string>>);
    CHECK_FALSE(holds_view<owning>);
    CHECK_FALSE(holds_view<located<std::string>>);
}

} // namespace
