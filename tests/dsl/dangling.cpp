#include <constlr/dsl/dangling.hpp>

#include <constlr/parser/parse.hpp>

#include <doctest/doctest.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace {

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

} // namespace
