// A ready-made token for a grammar.
#pragma once

#include <constlr/compile/symbol_names.hpp>
#include <constlr/compile/well_formed.hpp>
#include <constlr/grammar/item_text.hpp>
#include <constlr/parser/sinks/converting.hpp>
#include <constlr/parser/sinks/value_union.hpp>
#include <constlr/support/attributes.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

template <class G>
consteval bool carried_by_terminal(int type) {
    if (!grammar_of<G>().problem.empty()) return false;
    for (int terminal = 0; terminal < grammar_of<G>().terminal_count; ++terminal)
        if (binding_of<G>(terminal).type == type) return true;
    return false;
}

template <class G, int... Types>
auto terminal_types_of(std::integer_sequence<int, Types...>) -> mp::mp_list<
    nothing, std::conditional_t<carried_by_terminal<G>(Types + 1), value_type<G, Types + 1>, nothing>...>;

/// The grammar's value types under their usual numbers, with `nothing` for those of no terminal.
template <class G>
using terminal_types = decltype(terminal_types_of<G>(
    std::make_integer_sequence<int, mp::mp_size<typename rules_type<G>::values>::value>{}));

// Each of these stops a constant evaluation, and its name is the message.
void constlr_the_grammar_has_no_such_terminal();
void constlr_this_terminal_needs_a_value();
void constlr_this_terminal_takes_no_value_of_that_type();
void constlr_this_value_would_lose_data_so_pass_the_terminals_own_type();

/// The terminal with that name, or else that spelling, which may have yacc's quotes. If there is
/// none, it is the count of terminals.
template <class G>
constexpr std::size_t find_terminal(std::string_view name) {
    constexpr const name_list& names = terminal_names<G>::list;
    constexpr const name_list& spellings = terminal_spellings<G>::list;
    std::size_t number = names.find(name, error_terminal + 1);
    if (number < names.count || name.empty()) return number;
    number = spellings.find(name, error_terminal + 1);
    return number < names.count ? number : spellings.find(without_quotes(name), error_terminal + 1);
}

template <class G, class Symbol>
consteval int terminal_number(const Symbol& symbol) {
    if constexpr (!grammar_of<G>().problem.empty()) {
        return 0;
    } else {
        std::string_view name;
        if constexpr (literal_like<Symbol>) {
            name = detail::static_text_of(symbol).view();
        } else if (symbol.mention.kind != entry_kind::error) {
            name = symbol.mention.name.view();
        }
        const std::size_t number = find_terminal<G>(name);
        if (number == terminal_names<G>::list.count) constlr_the_grammar_has_no_such_terminal();
        return static_cast<int>(number);
    }
}

/// A terminal's number and value. Only values that need it get a destructor and a copy constructor.
template <class Types, bool Plain = value_operations<Types>::plain>
struct token_parts {
    std::uint16_t number;
    std::uint16_t type = 0;
    typename value_operations<Types>::values value{member_index<0>{}, nothing{}};
};

template <class... Types>
    requires all_hold<std::is_same_v<Types, nothing>...>
struct token_parts<mp::mp_list<Types...>, true> {
    std::uint16_t number;
};

template <class Types>
struct token_parts<Types, false> : token_parts<Types, true> {
    using base = token_parts<Types, true>;
    using operations = value_operations<Types>;

    constexpr explicit token_parts(std::uint16_t terminal_id) : base{terminal_id} {}
    constexpr token_parts(const token_parts& other)
        requires(operations::copyable)
        : base{0} {
        fill(other);
    }
    constexpr token_parts(token_parts&& other) noexcept(operations::nothrow_movable) : base{0} {
        fill(other);
    }
    constexpr token_parts& operator=(token_parts other) noexcept(operations::nothrow_movable) {
        operations::destroy_member(std::exchange(this->type, 0), this->value);
        fill(other);
        return *this;
    }
    constexpr ~token_parts() { operations::destroy_member(this->type, this->value); }

private:
    template <class Other>
    constexpr void fill(Other& other) {
        operations::transfer(other.type, this->value, other.value);
        this->number = other.number;
        this->type = other.type;
    }
};

struct token_access;

} // namespace detail

/// A token of the grammar `G`. Its terminal is resolved at compile time.
template <grammar_type G>
class token {
    static_assert((static_cast<void>(detail::well_formed<G>()), true)); // The call reports a wrong grammar.
    using types = detail::terminal_types<G>;
    using values = typename detail::value_operations<types>::values;

    struct plain_terminal {
        std::uint16_t number;

        template <detail::terminal_like Symbol>
        consteval plain_terminal(const Symbol& symbol)
            : number{static_cast<std::uint16_t>(detail::terminal_number<G>(symbol))} {
            if (detail::binding_of<G>(number).type != 0) detail::constlr_this_terminal_needs_a_value();
        }
    };

    template <class From>
    struct valued_terminal {
        std::uint16_t number;
        std::uint16_t type;

        template <detail::terminal_like Symbol>
        consteval valued_terminal(const Symbol& symbol)
            : number{static_cast<std::uint16_t>(detail::terminal_number<G>(symbol))},
              type{static_cast<std::uint16_t>(detail::binding_of<G>(number).type)} {
            if (number != 0 && !detail::dispatch<fitting, 0, detail::mp::mp_size<types>::value>(type))
                detail::constlr_this_terminal_takes_no_value_of_that_type();
            if (detail::dispatch<narrowing, 0, detail::mp::mp_size<types>::value>(type))
                detail::constlr_this_value_would_lose_data_so_pass_the_terminals_own_type();
        }

        struct narrowing {
            template <std::size_t Type>
            static constexpr bool at() {
                return detail::narrows<From, detail::type_at<types, Type>, detail::is_strict<G>>;
            }
        };

        struct fitting {
            template <std::size_t Type>
            static constexpr bool at() {
                using value = detail::type_at<types, Type>;
                return !std::is_same_v<value, detail::nothing> &&
                       (detail::gives<From, value> || (std::is_same_v<value, detail::hosted_string> &&
                                                       std::is_constructible_v<value, From>));
            }
        };

        struct filling {
            template <std::size_t Type>
            CONSTLR_INLINE static constexpr bool at(values& target, std::remove_reference_t<From>& from) {
                if constexpr (fitting::template at<Type>())
                    detail::construct(target, detail::member_index<Type>{},
                                      static_cast<detail::type_at<types, Type>>(static_cast<From&&>(from)));
                return true;
            }
        };
    };

public:
    /// A token that every parse rejects.
    constexpr token() : token{detail::terminal_names<G>::list.count} {}

    /// A token without a value: `token<G>(G::name)` or `token<G>("+")`.
    constexpr token(plain_terminal terminal) : parts_{terminal.number} {}

    /// A token with a value: `token<G>(G::number, 42L)`.
    template <class From>
    CONSTLR_INLINE constexpr token(std::type_identity_t<valued_terminal<From>> terminal, From&& value)
        : parts_{terminal.number} {
        if constexpr (requires { parts_.value; }) {
            detail::dispatch<typename valued_terminal<From>::filling, 0, detail::mp::mp_size<types>::value>(
                terminal.type, parts_.value, value);
            parts_.type = terminal.type;
        }
    }

    /// A token without a value, by a name that is known only at run time. If the grammar has no
    /// such terminal, or it needs a value, the token is one that every parse rejects.
    static constexpr token named(std::string_view name) {
        constexpr const detail::name_list& names = detail::terminal_names<G>::list;
        std::size_t number = detail::find_terminal<G>(name);
        if (number == names.count)
            number = names.find(detail::without_quotes(name), detail::error_terminal + 1);
        if (number < names.count && detail::converter_of<G>.at[number] != 0) number = names.count;
        return token{number};
    }

    /// The name of its terminal; empty if it has none.
    [[nodiscard]] constexpr std::string_view name() const {
        constexpr const detail::name_list& names = detail::terminal_names<G>::list;
        return parts_.number < names.count ? names[parts_.number] : "";
    }

private:
    friend detail::token_access;

    template <std::same_as<std::size_t> Number>
    constexpr explicit token(Number number) : parts_{static_cast<std::uint16_t>(number)} {}

    detail::token_parts<types> parts_;
};

namespace detail {

struct token_access {
    template <class Token>
    CONSTLR_INLINE static constexpr auto& parts(Token& token) {
        return token.parts_;
    }
};

} // namespace detail
} // namespace constlr
