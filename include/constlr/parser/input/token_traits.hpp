// How to get the terminal and the value of a token: of ours, or of the user's own type.
#pragma once

#include <constlr/parser/input/derived_terminals.hpp>
#include <constlr/parser/input/token.hpp>
#include <constlr/parser/sinks/converting.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// The kind of a user's token: by the grammar's `kind_of`, by its member `kind`, or the token itself.
template <class G, class Token>
CONSTLR_INLINE constexpr auto kind_of(const Token& token) {
    if constexpr (requires { G::kind_of(token); }) {
        return G::kind_of(token);
    } else if constexpr (requires { token.kind(); }) {
        return token.kind();
    } else if constexpr (requires { token.kind; }) {
        return token.kind;
    } else if constexpr (std::is_enum_v<Token> || std::is_integral_v<Token>) {
        return token;
    }
}

template <class Token>
concept has_text_member = requires(const Token& token) { std::string_view{token.text}; };

template <class Token>
CONSTLR_INLINE constexpr std::string_view text_member(const Token& token) {
    if constexpr (text_like<decltype(token.text)>) {
        return detail::view_of(token.text);
    } else {
        return std::string_view{token.text};
    }
}

/// A text as a pointer, if its type says that it ends in a NUL.
template <class Text>
CONSTLR_INLINE constexpr auto c_string_of([[maybe_unused]] const Text& text) {
    if constexpr (std::is_pointer_v<Text>) {
        return text;
    } else if constexpr (requires { text.c_str(); }) {
        return text.c_str();
    }
}

/// From the user's kinds to terminals.
template <class G>
class kind_map {
    static constexpr int count = lowered_of<G>().kind_count;
    static constexpr int invalid = grammar_of<G>().terminal_count;
    using terminal_type = narrowest<invalid>;

    static constexpr std::int64_t extreme(bool lowest) {
        std::int64_t found = lowered_of<G>().kinds[0].kind;
        for (int index = 1; index < count; ++index)
            if ((lowered_of<G>().kinds[index].kind < found) == lowest)
                found = lowered_of<G>().kinds[index].kind;
        return found;
    }

    static constexpr auto least = static_cast<std::uint64_t>(extreme(true));
    static constexpr std::uint64_t spread = static_cast<std::uint64_t>(extreme(false)) - least;
    /// Kinds that lie far apart are hashed instead, into a table that is at most half full.
    static constexpr bool direct = spread < 4096;
    static constexpr int size = direct ? static_cast<int>(spread) + 1 : 2 * count + 1;

    struct places {
        constant_array<terminal_type, size> terminals;
        constant_array<std::uint64_t, direct ? 0 : size> kinds;
        /// The number, from 1, of a binding whose kind is already bound to another terminal.
        int clash;
    };

    static constexpr int place_of(const places& in, std::uint64_t kind) {
        if constexpr (direct) return static_cast<int>(kind - least);
        int place = static_cast<int>((kind * 0x9E3779B97F4A7C15 >> 32U) % size);
        while (in.terminals.at[place] != invalid && in.kinds.at[place] != kind) place = (place + 1) % size;
        return place;
    }

    static constexpr places fill() {
        places result{};
        for (terminal_type& terminal : result.terminals.at) terminal = invalid;
        for (int index = 0; index < count; ++index) {
            const auto kind = static_cast<std::uint64_t>(lowered_of<G>().kinds[index].kind);
            const int terminal = grammar_of<G>().symbol_of[lowered_of<G>().kinds[index].terminal];
            const int place = place_of(result, kind);
            if (result.terminals.at[place] != invalid && result.terminals.at[place] != terminal)
                result.clash = index + 1;
            if (terminal != error_terminal) result.terminals.at[place] = static_cast<terminal_type>(terminal);
            if (!direct) result.kinds.at[place] = kind;
        }
        return result;
    }

    static constexpr places table = fill();

public:
    CONSTLR_INLINE static constexpr std::size_t terminal_of(std::int64_t number) {
        const auto kind = static_cast<std::uint64_t>(number);
        return direct && kind - least > spread ? invalid : table.terminals.at[place_of(table, kind)];
    }

    static constexpr message problem() {
        const auto& input = grammar_of<G>();
        message text;
        if constexpr (table.clash != 0) {
            return text << "one kind of token is bound to two terminals; one is\n"
                        << input.source->name(lowered_of<G>().kinds[table.clash - 1].terminal);
        }
        bool bound[std::size_t{invalid} + 1]{};
        for (const terminal_type terminal : table.terminals.at) bound[terminal] = true;
        for (int terminal = 0; terminal < invalid; ++terminal)
            bound[input.symbol_of[binding_of<G>(terminal).fallback]] = true;
        for (int terminal = error_terminal + 1; terminal < invalid; ++terminal) {
            if (input.used[terminal] && !bound[terminal] &&
                binding_of<G>(terminal).derived == derivation::none) {
                return text << "no kind of token is bound to the terminal\n"
                            << input.name(symbol_id{terminal}) << "\ndeclare: constlr::bind(kind, terminal)"
                            << (count == 0 ? "\nor, if the input is text, pass it as a std::string_view"
                                           : "");
            }
        }
        return text;
    }
};

/// A user's token. `Reference` is how the parser sees it: an rvalue if values may be moved out.
template <class G, class Reference, class Token = std::remove_cvref_t<Reference>>
struct token_traits {
    template <int Converter>
    static constexpr misfit misfit_of() {
        using from = converter<G, Converter>;
        if constexpr (from::template number<Reference> != 0) {
            return from::template misfit_from<Reference>();
        } else if constexpr (from::binding.second_conversion != 0 ||
                             (from::binding.conversion != 0 &&
                              from::template number<std::string_view> == 0)) {
            return misfit::parameters;
        } else if constexpr (has_value_for<typename from::value> || has_alternative<from> ||
                             has_pointer_for<from>) {
            return misfit::none;
        } else {
            return has_text ? from::template misfit_from<std::string_view>() : misfit::parameters;
        }
    }

    template <int Converter>
    static constexpr complaint examine() {
        if constexpr (misfit_of<Converter>() != misfit::none && std::is_lvalue_reference_v<Reference>) {
            if (token_traits<G, Token&&>::template misfit_of<Converter>() == misfit::none)
                return {"the value of this terminal can only be moved out of its token:",
                        "pass the tokens with std::move, and do not make them const"};
        }
        return about_conversion(misfit_of<Converter>(),
                                "declare: terminal >> [](const your_token& token) { return value; }\n"
                                "or give the token a member named value or text");
    }

    /// Refuses a terminal whose value may be a view of a string inside its token.
    struct view_check {
        template <int Converter>
        static constexpr complaint examine() {
            using from = converter<G, Converter>;
            bool owns_text = false;
            if constexpr (from::template number<Reference> == 0 && has_value_for<typename from::value>) {
                owns_text = !holds_view<std::remove_cvref_t<decltype(std::declval<Token>().value)>>;
            } else if constexpr (from::template number<Reference> != 0 || !has_alternative<from>) {
                if constexpr (has_text) owns_text = has_own_text();
                owns_text = owns_text || (from::template number<Reference> != 0 && !is_plain<Token>);
            }
            if (!owns_text || !holds_view<typename from::value>) return {};
            return {"this terminal would point into a token that is gone:",
                    "give it a value that owns its text, such as std::string"};
        }
    };

    static constexpr bool views_tokens() { return !conversion_survey<G, view_check>::problem().empty(); }

    /// Whether no value points into its token. If one may, this is the compile error that says so.
    static constexpr bool outlives_tokens() { return accepted<conversion_survey<G, view_check>>(); }

    static constexpr bool usable() {
        if constexpr (!requires(const Token& token) {
                          static_cast<std::int64_t>(detail::kind_of<G>(token));
                      }) {
            static_assert(
                sizeof(Token) == 0,
                "constlr: the input is neither text nor a range of tokens. A token is a "
                "token<G> of this grammar, an enumerator or integer, or has one as its member kind");
            return false;
        } else if constexpr (accepted<kind_map<G>>()) {
            return accepted<conversion_survey<G, token_traits>>();
        } else {
            return false;
        }
    }

    CONSTLR_INLINE static constexpr std::size_t terminal(const Token& token) {
        const std::size_t bound =
            kind_map<G>::terminal_of(static_cast<std::int64_t>(detail::kind_of<G>(token)));
        if constexpr (has_text && lowered_of<G>().excepted_count > 0) {
            if (bound < invalid_token<G> && derived_terminals<G>::relatives.at[bound].has_words)
                return derived_terminals<G>::class_of(bound, detail::text_member(token));
        }
        return bound;
    }

    static constexpr bool copies_values = false;

    template <class Converter, class Sink, class Slot>
    CONSTLR_INLINE static constexpr bool make_value(Sink& sink, std::remove_reference_t<Reference>& token,
                                                    std::size_t /*terminal*/, span where, Slot& slot) {

        if constexpr (Converter::template number<Reference> != 0) {
            return Converter::convert(sink, static_cast<Reference>(token), where, slot);
        } else if constexpr (has_value_for<typename Converter::value>) {
            // No reference binds to a bit-field or a packed member, so a plain one is converted first.
            using passed = std::conditional_t<is_plain<decltype(token.value)>, typename Converter::value,
                                              decltype((static_cast<Reference>(token).value))>;
            slot.template emplace<Converter::binding.type>(
                static_cast<passed>(static_cast<Reference>(token).value));
            return true;
        } else if constexpr (has_alternative<Converter>) {
            constexpr std::size_t index =
                mp::mp_find<decltype(token.value), typename Converter::value>::value;
            if (token.value.index() != index) {
                sink.reason.emplace("this token holds a value of another type");
                return false;
            }
            slot.template emplace<Converter::binding.type>(get<index>(static_cast<Reference>(token).value));
            return true;
        } else if constexpr (has_pointer_for<Converter>) {
            slot.template emplace<Converter::binding.type>(detail::c_string_of(token.text));
            return true;
        } else {
            return Converter::convert(sink, detail::text_member(token), where, slot);
        }
    }

private:
    static constexpr bool has_text = has_text_member<Token>;

    /// The `int` of a token that also has a text is not meant for a terminal that is a `double`.
    static constexpr bool is_exact = has_text || is_strict<G>;

    template <class Value>
    static constexpr bool has_value_for = requires(Reference token) {
        requires std::is_convertible_v<decltype((static_cast<Reference>(token).value)), Value>;
        requires !narrows<decltype(token.value), Value, is_exact>;
    };

    template <class Converter>
    static constexpr bool converts_text =
        has_text && Converter::template misfit_from<std::string_view>() != misfit::parameters;

    template <class Converter, class Value = typename Converter::value>
    static constexpr bool has_alternative = !converts_text<Converter> && requires(Reference token) {
        requires variant_like<decltype(token.value)>;
        requires mp::mp_contains<decltype(token.value), Value>::value;
        requires can_copy<Value> || !std::is_lvalue_reference_v<Reference>;
    };

    /// Whether the terminal's value is a C string, which the token's text can be.
    template <class Converter>
    static constexpr bool has_pointer_for = has_text && !converts_text<Converter> && requires(Token& token) {
        requires std::is_pointer_v<typename Converter::value>;
        requires std::is_convertible_v<decltype(detail::c_string_of(token.text)), typename Converter::value>;
    };

    static constexpr bool has_own_text() {
        using text = std::remove_cvref_t<decltype(std::declval<Token>().text)>;
        return std::is_array_v<text> || temporary_string<text>;
    }
};

/// A grammar that only changes another's start symbol shares its tokens.
template <class G, class Other>
concept shares_tokens = std::is_same_v<G, Other> || std::is_same_v<typename G::whole_grammar, Other>;

template <class G, class Reference, class Other>
    requires shares_tokens<G, Other>
struct token_traits<G, Reference, token<Other>> {
    static constexpr bool copyable = value_operations<terminal_types<Other>>::copyable;

    static constexpr bool usable() {
        constexpr bool fine = copyable || std::is_same_v<Reference, token<Other>&&>;
        static_assert(fine,
                      "constlr: these tokens' values can only be moved; pass the tokens with std::move, "
                      "and do not make them const");
        return fine;
    }

    // The value is the token's own, whatever it points to.
    static constexpr bool views_tokens() { return false; }
    static constexpr bool outlives_tokens() { return true; }

    CONSTLR_INLINE static constexpr std::size_t terminal(const token<Other>& token) {
        const std::size_t number = token_access::parts(token).number;
        // The terminals have the same numbers only up to the markers of several start symbols.
        if constexpr (written_of<G>().source.start_count < written_of<Other>().source.start_count) {
            constexpr std::size_t first_marker = grammar_of<Other>().marker(0);
            constexpr std::size_t invalid = grammar_of<G>().terminal_count;
            if (number >= first_marker) return invalid;
        }
        return number;
    }

    /// Copying a few bytes for every token is cheaper than a branch on its kind.
    static constexpr bool copies_values =
        sizeof(token<Other>) <= 40 && !lowered_of<G>().has_fallback && !optimising_for_size;

    template <class Slot>
    CONSTLR_INLINE static constexpr bool copy_value(const token<Other>& token, Slot& slot) {
        if (CONSTLR_AT_COMPILE_TIME) return false;
        detail::copy_bytes(&slot.value, &token_access::parts(token).value,
                           sizeof token_access::parts(token).value);
        return true;
    }

    /// A value is copied from an lvalue. A keyword that falls back gives its name as the text of the
    /// identifier.
    template <class Converter, class Sink, class Slot>
    CONSTLR_INLINE static constexpr bool
    make_value([[maybe_unused]] Sink& sink, std::remove_reference_t<Reference>& token,
               [[maybe_unused]] std::size_t terminal, [[maybe_unused]] span where, Slot& slot) {
        auto& parts = token_access::parts(token);
        if constexpr (lowered_of<G>().has_fallback) {
            if (terminal != parts.number) {
                if constexpr (Converter::template misfit_from<std::string_view>() == misfit::none)
                    return Converter::convert(sink, token.name(), where, slot);
                sink.reason.emplace("no conversion makes a value from this keyword");
                return false;
            }
        }
        constexpr std::size_t type = Converter::binding.type;
        if constexpr (std::is_lvalue_reference_v<Reference>) {
            slot.template emplace<type>(std::as_const(detail::member<type>(parts.value)));
        } else {
            slot.template emplace<type>(std::move(detail::member<type>(parts.value)));
        }
        return true;
    }
};

} // namespace constlr::detail
