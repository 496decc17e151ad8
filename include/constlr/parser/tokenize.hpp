// The lexer on its own.
#pragma once

#include <constlr/parser/input/text_reader.hpp>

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

namespace detail {

/// A single-pass range of `text_token`. Moving it invalidates its iterators.
template <class G>
class token_stream {
    using modes_type = mode_stack<G, 0>;
    using reader_type = text_reader<G, modes_type, false>;

public:
    struct sentinel {};

    class iterator {
    public:
        using value_type = text_token;
        using difference_type = std::ptrdiff_t;

        constexpr iterator() = default;
        constexpr explicit iterator(token_stream* stream) : stream_{stream} {}
        constexpr const text_token& operator*() const { return stream_->current_; }
        constexpr const text_token* operator->() const { return &stream_->current_; }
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
        : text_{text}, position_{text.data() + byte_order_mark_size(text)}, reader_{text, 0, modes_, true},
          context_{context} {
        advance();
    }

    // The reader points to the modes, so it is made anew. Between tokens it keeps only what saves time.
    constexpr token_stream(token_stream&& other) noexcept
        : text_{other.text_}, position_{other.position_}, modes_{std::move(other.modes_)},
          reader_{text_, 0, modes_, true}, context_{other.context_}, current_{other.current_},
          ended_{other.ended_} {}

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
        const std::size_t terminal = reader_.template next<scanning::called>(position_, context_);
        const bool valid = terminal < lookaheads_of<G>::invalid;
        const span where = !valid && reader_.trouble == reader_type::fault::unclosed_mode
                               ? reader_.unclosed
                               : reader_.where(position_);
        ended_ = terminal == end_of_input;
        current_ = {valid ? terminal_names<G>::list[terminal] : "",
                    text_.substr(where.begin, where.end - where.begin), where.begin};
    }

    std::string_view text_;
    const char* position_;
    modes_type modes_{max_depth{}.entries};
    reader_type reader_;
    context_of<G>* context_;
    text_token current_{};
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

template <class G>
constexpr auto tokenize(std::string_view text, context_of<G>* context) {
    if constexpr (can_tokenize<G>()) {
        return token_stream<G>{text, context};
    } else {
        return std::initializer_list<text_token>{};
    }
}

} // namespace detail

/// The tokens of `text`, which must outlive the range, without the text that is skipped.
template <grammar_type G>
constexpr auto tokenize(std::string_view text) {
    static_assert(std::is_same_v<detail::context_of<G>, detail::nothing> ||
                      detail::lowered_of<G>().reclassification_count == 0,
                  "constlr: the grammar reclassifies tokens; pass its context after the text");
    return detail::tokenize<G>(text, nullptr);
}

/// The same, with the context for the tests of `reclassify`.
template <grammar_type G>
constexpr auto tokenize(std::string_view text, typename G::context& context) {
    return detail::tokenize<G>(text, __builtin_addressof(context));
}

/// Either of those, with a warning from clang if the range outlives a temporary string.
template <grammar_type G, std::same_as<detail::hosted_string> Text, class... Context>
    requires(sizeof...(Context) <= 1)
constexpr auto tokenize(Text&& text CONSTLR_LIFETIME_BOUND, Context&... context) {
    return constlr::tokenize<G>(std::string_view{text}, context...);
}

} // namespace constlr
