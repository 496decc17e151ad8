// The lexer on its own.
#pragma once

#include <constlr/parser/input/indentation.hpp>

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
template <class Context>
struct no_parser {
    static constexpr bool asks_scan = false;
    static constexpr bool shows_skips = false;

    Context* lent;

    [[nodiscard]] constexpr Context* context() const { return lent; }
    static constexpr bool fits(std::size_t /*terminal*/) { return true; }
};

/// A single-pass range of `Token`. Moving it invalidates its iterators.
template <class G, class Token>
class token_stream {
    using state_type = lexer_state<G, 0>;
    using reader_type = text_reader<G, state_type, false>;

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
        constexpr iterator& operator++() {
            stream_->advance();
            return *this;
        }
        constexpr void operator++(int) { stream_->advance(); }
        constexpr bool operator==(sentinel /*end*/) const { return stream_->ended_; }

    private:
        token_stream* stream_ = nullptr;
    };

    constexpr token_stream(std::string_view text, context_of<G>* context)
        : text_{text}, position_{text.data() + byte_order_mark_size(text)}, reader_{{text}, state_},
          parser_{context} {
        advance();
    }

    constexpr token_stream(token_stream&& other) noexcept
        : text_{other.text_}, position_{other.position_}, state_{std::move(other.state_)},
          reader_{other.reader_}, parser_{other.parser_}, current_{other.current_}, next_{other.next_},
          shown_{other.shown_}, has_next_{other.has_next_}, is_last_{other.is_last_}, ended_{other.ended_} {
        reader_.state = &state_;
    }

    constexpr token_stream& operator=(token_stream&& other) noexcept {
        return detail::reconstruct(*this, other);
    }

    token_stream(const token_stream&) = delete;
    token_stream& operator=(const token_stream&) = delete;
    constexpr ~token_stream() = default;

    constexpr iterator begin() { return iterator{this}; }
    [[nodiscard]] constexpr sentinel end() const { return {}; }

private:
    constexpr void advance() {
        if (!has_next_) read();
        has_next_ = false;
        if constexpr (std::is_same_v<Token, token_or_skip>) {
            has_next_ = shown_ < next_.offset;
            current_ = {has_next_ ? text_token{"", text_.substr(shown_, next_.offset - shown_), shown_}
                                  : next_,
                        has_next_};
            if (current_.offset >= shown_) shown_ = current_.offset + current_.text.size();
        } else {
            current_ = next_;
        }
        ended_ = is_last_ && !has_next_;
    }

    constexpr void read() {
        const std::size_t terminal = detail::read_token<G, scanning::called>(reader_, position_, parser_);
        const bool valid = terminal < lookaheads_of<G>::invalid;
        const span where = !valid && reader_.trouble == lexer_fault::unclosed_mode ? reader_.unclosed
                                                                                   : reader_.where(position_);
        is_last_ = terminal == end_of_input;
        next_ = {valid ? terminal_names<G>::list[terminal] : "",
                 text_.substr(where.begin, where.end - where.begin), where.begin};
    }

    std::string_view text_;
    const char* position_;
    state_type state_{max_depth{}.entries};
    reader_type reader_;
    no_parser<context_of<G>> parser_;
    Token current_{};
    // The token that was read last, which waits while the skipped text before it is shown.
    text_token next_{};
    std::size_t shown_ = 0;
    bool has_next_ = false;
    bool is_last_ = false;
    bool ended_ = false;
};

template <class G>
consteval bool can_tokenize() {
    if constexpr (well_formed<G>()) {
        return has_lexer<G>();
    } else {
        return false;
    }
}

/// Whether a function of the lexer that `tokenize` calls takes the context.
template <class G, int... Effects>
consteval bool tokenizes_by_context(std::integer_sequence<int, Effects...> /*effects*/) {
    return !std::is_same_v<context_of<G>, nothing> &&
           (lowered_of<G>().reclassification_count > 0 ||
            (extends_by_context<G, effect_of<G>.at[Effects].find_end>() || ...));
}

template <class Option, class G>
concept tokenize_option =
    std::same_as<std::remove_cvref_t<Option>, with_skips> || lends<Option, context_of<G>>;

} // namespace detail

/// The tokens of `text`, which must outlive the range. The options are `with_skips{}`, and the context if
/// the lexer's functions need it.
template <grammar_type G, detail::tokenize_option<G>... Options>
constexpr auto tokenize(std::string_view text, Options&&... options) {
    constexpr bool shows_skips = (std::is_same_v<std::remove_cvref_t<Options>, with_skips> || ...);
    using token_type = std::conditional_t<shows_skips, token_or_skip, text_token>;
    if constexpr (detail::can_tokenize<G>()) {
        static_assert(sizeof...(Options) > (shows_skips ? 1 : 0) ||
                          !detail::tokenizes_by_context<G>(
                              std::make_integer_sequence<
                                  int, detail::finished<detail::lexer_source_plan<G>>().effect_count>{}),
                      "constlr: the grammar reclassifies tokens, or extends them by its context; pass that "
                      "after the text");
        detail::context_of<G>* context = nullptr;
        [[maybe_unused]] const auto take = [&](auto& option) {
            if constexpr (detail::lends<decltype(option), detail::context_of<G>>)
                context = __builtin_addressof(option);
        };
        (take(options), ...);
        return detail::token_stream<G, token_type>{text, context};
    } else {
        return std::initializer_list<token_type>{};
    }
}

/// The same, with a warning from clang if the range outlives a temporary string.
template <grammar_type G, std::same_as<detail::hosted_string> Text, detail::tokenize_option<G>... Options>
constexpr auto tokenize(Text&& text, Options&&... options) {
    return constlr::tokenize<G>(std::string_view{text}, options...);
}

} // namespace constlr
