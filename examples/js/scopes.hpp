// What depends on the code around a phrase: the parameters [Yield], [Await] and [Return], and strict mode.
#pragma once

#include <constlr/constlr.hpp>

#include <cstddef>
#include <string_view>
#include <vector>

namespace js {

/// What holds inside one function, class or program, as bits.
enum scope : unsigned {
    is_strict = 1,
    can_yield = 2,
    can_await = 4,
    reserves_await = 8,
    can_return = 16,
    has_new_target = 32,
    has_super = 64,
    /// Every statement so far was a directive.
    in_prologue = 128,
    /// A string had an octal escape, which a later "use strict" of the same prologue forbids.
    has_octal_escape = 256
};

inline constexpr unsigned plain_function = can_return | has_new_target | in_prologue;
inline constexpr unsigned plain_method = plain_function | has_super;

/// The context of one parse.
struct surroundings {
    surroundings(std::string_view source, bool module)
        : text{source}, is_module{module}, current{module ? is_strict | can_await : in_prologue} {}

    [[nodiscard]] bool has(unsigned any) const { return (current & any) != 0; }
    [[nodiscard]] std::string_view text_of(constlr::span where) const {
        return text.substr(where.begin, where.end - where.begin);
    }

    void enter(unsigned own, unsigned inherited = is_strict) {
        outer.push_back(current);
        current = own | (current & inherited);
    }
    void leave() {
        current = outer.back();
        outer.pop_back();
    }

    std::string_view text;
    bool is_module;
    unsigned current;
    std::vector<unsigned> outer;
    /// The string of the latest statement that was only a string.
    constlr::span directive{};
    /// How many properties like `{a = 1}` have not turned out to be in a pattern, and the first of them.
    std::size_t open_defaults = 0;
    constlr::span first_open_default{};
};

/// Succeeds if `holds`, and else fails with `problem`.
inline constlr::fallible<> require(bool holds, const char* problem) {
    if (holds) return {};
    return constlr::failure{problem};
}

inline constexpr auto enter_function = [](surroundings& around, unsigned kind) {
    around.enter(plain_function | kind);
};
inline constexpr auto async_kind = [](bool is_generator) {
    return can_await | (is_generator ? can_yield : 0U);
};
template <unsigned Kind>
inline constexpr auto enter = [](surroundings& around) { around.enter(Kind); };
inline constexpr auto enter_class = [](surroundings& around) { around.enter(is_strict, ~0U); };
inline constexpr auto leave = [](surroundings& around) { around.leave(); };

inline void enter_arrow(surroundings& around, unsigned kind) {
    around.enter(can_return | in_prologue | kind, is_strict | has_new_target | has_super);
}

inline constexpr auto in_generator = [](const surroundings& around, std::string_view /*word*/) {
    return around.has(can_yield);
};
inline constexpr auto in_async = [](const surroundings& around, std::string_view /*word*/) {
    return around.has(can_await);
};

inline constexpr auto in_module = [](surroundings& around) {
    return require(around.is_module, "this is allowed only in a module");
};
inline constexpr auto in_sloppy_code = [](surroundings& around) {
    return require(!around.has(is_strict), "this is not allowed in strict code");
};
inline constexpr auto in_function = [](surroundings& around) {
    return require(around.has(can_return), "return is outside a function");
};
inline constexpr auto in_method = [](surroundings& around) {
    return require(around.has(has_super), "super is outside a method");
};
inline constexpr auto with_new_target = [](surroundings& around) {
    return require(around.has(has_new_target), "new.target is outside a function");
};

inline constexpr auto at_start = [](surroundings& around, constlr::span where) {
    return require(where.begin == (around.text.starts_with("\xEF\xBB\xBF") ? 3 : 0),
                   "#! must begin the file");
};

/// Follows the Directive Prologue. It sees each statement that is directly in a function or program.
inline constexpr auto follow_prologue = [](surroundings& around, constlr::span where) -> constlr::fallible<> {
    if (!around.has(in_prologue)) return {};
    const std::string_view string = around.text_of(around.directive);
    if (string.empty() || around.directive.begin != where.begin) {
        around.current &= ~unsigned{in_prologue};
    } else if (string.substr(1, string.size() - 2) == "use strict") {
        around.current |= is_strict;
        return require(!around.has(has_octal_escape), "an octal escape comes before 'use strict'");
    }
    return {};
};

} // namespace js
