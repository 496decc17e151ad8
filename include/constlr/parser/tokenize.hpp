// The lexer on its own.
#pragma once

#include <constlr/compile/symbol_names.hpp>
#include <constlr/lexer/indentation.hpp>
#include <constlr/parser/options.hpp>
#include <constlr/text/kept_text.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {

/// A token of text.
struct text_token {
    /// The name of its terminal; empty for text that is no token, after which the range goes on.
    std::string_view name;
    std::string_view text;
    std::size_t offset;
};

/// An option of `tokenize`: also give the text between the tokens.
struct with_skips {};

/// A token, or all the text that is skipped between two.
struct token_or_skip : text_token {
    bool skipped;
};

namespace detail {

/// Stands for a parser that can take anything.
struct any_parser {
    static constexpr bool is_simulated = true;
    static constexpr bool fits(std::size_t /*terminal*/) { return true; }
    static constexpr bool fits_after(terminal_run /*run*/, std::size_t /*terminal*/) { return true; }
};

/// A single-pass range of `Token`. `Text` is a view, or a vector that keeps a temporary string. Moving the
/// range invalidates its iterators.
template <class G, class Token, class Text>
class token_stream {
public:
    struct sentinel {};

    class iterator {
    public:
        using value_type = Token;
        using difference_type = std::ptrdiff_t;

        constexpr iterator() = default;
        constexpr explicit iterator(token_stream* stream) : stream_{stream} {}

        constexpr const Token& operator*() const { return stream_->current_; }
        constexpr const Token* operator->() const { return &stream_->current_; }

        CONSTLR_INLINE constexpr iterator& operator++() {
            stream_->template advance<scanning::inlined>();
            return *this;
        }
        constexpr void operator++(int) { ++*this; }

        constexpr bool operator==(sentinel /*end*/) const { return stream_->has_ended_; }

    private:
        token_stream* stream_ = nullptr;
    };

    constexpr token_stream(Text text, context_of<G>* context)
        : text_{std::move(text)},
          lexer_{text_piece{{text_.data(), text_.size()}}, max_depth{}.entries, context} {
        advance<scanning::by_tables>();
    }

    constexpr token_stream(token_stream&&) noexcept = default;
    constexpr token_stream& operator=(token_stream&& other) noexcept {
        return detail::reconstruct(*this, other);
    }
    token_stream(const token_stream&) = delete;
    token_stream& operator=(const token_stream&) = delete;
    constexpr ~token_stream() = default;

    constexpr iterator begin() { return iterator{this}; }
    [[nodiscard]] constexpr sentinel end() const { return {}; }

private:
    using lexer_type = lexer<G, lexer_state<G, 0>, lexing::alone, false>;
    static constexpr bool shows_skips = std::is_same_v<Token, token_or_skip>;

    /// By terminal, with `invalid_token`.
    static constexpr auto names = [] {
        constant_array<std::string_view, grammar_of<G>().terminal_count + 1> made{};
        for (std::size_t terminal = 0; terminal <= invalid_token<G>; ++terminal)
            made.at[terminal] = terminal < invalid_token<G> ? terminal_names<G>::list[terminal] : "";
        return made;
    }();

    /// The token that was read last, while the skipped text before it is shown.
    struct held_token {
        text_token token;
        bool is_last;
        bool is_waiting;
        /// The end of the text that has been shown.
        std::size_t shown;
    };

    template <scanning How>
    CONSTLR_INLINE constexpr void advance() {
        if constexpr (shows_skips) {
            if (!held_.is_waiting) held_.is_last = read<How>(held_.token);
            const std::size_t shown = held_.shown;
            held_.is_waiting = shown < held_.token.offset;
            current_ = {held_.is_waiting ? token_at("", {shown, held_.token.offset}) : held_.token,
                        held_.is_waiting};
            if (current_.offset >= shown) held_.shown = current_.offset + current_.text.size();
            has_ended_ = held_.is_last && !held_.is_waiting;
        } else {
            has_ended_ = read<How>(current_);
        }
    }

    /// Returns true at the end of the text.
    template <scanning How>
    CONSTLR_INLINE constexpr bool read(text_token& token) {
        any_parser parser;
        const char* position = position_;
        const std::size_t terminal = lexer_.template next<How>(position, parser);
        span where = lexer_.where(position);
        if constexpr (lexer_type::has_modes) {
            if (terminal == invalid_token<G> && lexer_.fault == lexer_fault::unclosed_mode)
                where = lexer_.unclosed;
        }
        token = token_at(names.at[terminal], where);
        lexer_.consume(terminal, position_ = position);
        return terminal == end_of_input;
    }

    [[nodiscard]] CONSTLR_INLINE constexpr text_token token_at(std::string_view name, span where) const {
        return {name, {lexer_.begin() + where.begin, where.end - where.begin}, where.begin};
    }

    Text text_;
    lexer_type lexer_;
    const char* position_ = lexer_.token();
    Token current_{};
    [[no_unique_address]] member_if<shows_skips, held_token, 0> held_{};
    bool has_ended_ = false;
};

template <class G>
consteval bool can_tokenize() {
    if constexpr (well_formed<G>()) {
        return has_lexer<G>();
    } else {
        return refuse_patterns_too<G>();
    }
}

template <class Option, class G>
concept tokenize_option =
    std::same_as<std::remove_cvref_t<Option>, with_skips> || lends<Option, context_of<G>>;

} // namespace detail

/// The tokens of `text`. The range refers to the text, or keeps it if it is a temporary string. The options
/// are `with_skips{}`, and the context if the lexer's functions need it.
template <grammar_type G, class Text = std::string_view, detail::tokenize_option<G>... Options>
    requires detail::text_like<std::remove_cvref_t<Text>>
constexpr auto tokenize(Text&& text, Options&&... options) {
    constexpr bool shows_skips = (std::is_same_v<std::remove_cvref_t<Options>, with_skips> || ...);
    using token_type = detail::select<shows_skips, token_or_skip, text_token>;
    if constexpr (detail::can_tokenize<G>()) {
        using context = detail::context_of<G>;
        static_assert((detail::lends<Options, context> || ...) || !detail::lexer_functions<G>::read_context,
                      "constlr: the grammar reclassifies tokens, or extends them by its context; pass that "
                      "after the text");
        auto kept = detail::view_or_copy<Text>(text);
        return detail::token_stream<G, token_type, decltype(kept)>{
            std::move(kept), detail::find_context<context, Options...>(options...)};
    } else {
        return std::initializer_list<token_type>{};
    }
}

} // namespace constlr
