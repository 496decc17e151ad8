// A parser that is handed its input piece by piece.
#pragma once

#include <constlr/parser/input/text_buffer.hpp>
#include <constlr/parser/parse.hpp>
#include <constlr/scanner/backing_up.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {

/// How a push parser stands.
enum class push_status {
    /// Nothing is wrong so far.
    needs_more,
    /// There was an error, and the parser goes on by the grammar's `error` rules.
    recovering,
    /// An error has ended the parse. More input is ignored.
    wrong,
};

namespace detail {

template <class G>
consteval bool reads_chunks() {
    if constexpr (reads_text<G>()) {
        return accepted<conversion_survey<G, view_check<G>>>();
    } else {
        return false;
    }
}

template <class Traits>
consteval bool takes_fed() {
    if constexpr (Traits::usable()) return Traits::outlives_tokens();
    return false;
}

template <class G, class Algorithm, purpose Purpose>
consteval bool has_push_parser() {
    if constexpr (written_of<G>().has_text_of) {
        return refuse(error_in<text_in_pieces<G>>);
    } else {
        return has_parser<G, Algorithm, Purpose>();
    }
}

/// A fixed buffer also holds what the lexer reads past the end of a token before it backs up.
template <class G, std::size_t Bytes, bool HasParser>
consteval std::size_t buffer_capacity() {
    if constexpr (Bytes != 0 && HasParser) {
        if constexpr (has_lexer<G>()) return Bytes + longest_backup<dfa_plan<G>>();
    }
    return Bytes;
}

/// The end of input, and nothing before it.
struct no_input : token_input_base {
    using position_type = std::size_t;
    static constexpr bool partial = false;
    static constexpr bool lazy = false;

    position_type position = 0;

    template <scanning How, class Machine>
    static constexpr std::size_t read(Machine& /*machine*/, position_type& /*at*/) {
        return end_of_input;
    }
    static constexpr void consume(position_type& /*at*/) {}
    [[nodiscard]] static constexpr span where(position_type /*at*/) { return {}; }

    template <class... Arguments>
    static constexpr bool take_value(Arguments&&... /*arguments*/) {
        return false;
    }
};

/// Takes the place of a grammar that has an error, so that no more errors follow.
template <class Value>
struct stand_in {
    static constexpr nonterminal<Value> start{"start"};
    static constexpr auto rules = constlr::rules(start() >> []() -> fallible<Value> { return failure{}; });
};

} // namespace detail

/// Feed it tokens or chunks of text, then `finish`. `Options` are an algorithm tag, `fixed_stack`,
/// `fixed_buffer`, and the types of `on_error` and `on_reduce`; `make_push_parser` deduces them.
template <grammar_type G, class... Options>
    requires((algorithm_tag<Options> || parse_option<Options, G>) && ...)
class push_parser {
    using algorithm = detail::option_or<detail::is_algorithm, detail::default_algorithm<G>, Options...>;
    using settings = detail::settings_for<G, Options...>;
    static constexpr bool exists = detail::has_push_parser<G, algorithm, settings::serves>();
    using value = detail::written_start_value<G>;
    using grammar = std::conditional_t<exists, G, detail::stand_in<value>>;
    using machine_type = detail::machine<grammar, algorithm, settings>;
    using lexer_type = detail::lexer_state<grammar, settings::fixed_entries>;
    using reader_type = detail::text_reader<G, lexer_type, true>;
    static constexpr std::size_t fixed_bytes = (0 + ... + detail::fixed_bytes<Options>);

    static_assert(!detail::among<repair, Options...>,
                  "constlr: a push parser cannot repair, since that looks ahead");

public:
    using result_type = parse_result<value>;

    /// Takes the grammar's context, which must outlive the parser, and any other options.
    template <parse_option<G>... Arguments>
    explicit push_parser(Arguments&&... options)
        : machine_{std::in_place, std::forward<Arguments>(options)...},
          lexer_{machine_.options.most_entries} {
        static_assert(
            std::is_same_v<settings, detail::settings_for<G, std::remove_cvref_t<Arguments>..., Options...>>,
            "constlr: this option is part of the parser's type; use make_push_parser");
    }

    /// Leaves `other` as after `reset`.
    push_parser(push_parser&& other) noexcept(std::is_nothrow_move_constructible_v<machine_type>)
        : machine_{std::move(other.machine_)}, outcome_{std::move(other.outcome_)},
          lexer_{std::move(other.lexer_)}, buffer_{std::move(other.buffer_)},
          finish_input_{other.finish_input_}, offset_{other.offset_}, retry_at_{other.retry_at_},
          token_state_{other.token_state_}, previous_{other.previous_}, ended_{other.ended_} {
        other.reset();
    }

    push_parser(const push_parser&) = delete;
    push_parser& operator=(const push_parser&) = delete;
    ~push_parser() = default;

    push_parser& operator=(push_parser&& other) noexcept { return detail::reconstruct(*this, other); }

    /// Parses as much of the text as can be. The chunk may end anywhere, and may be freed at once. An empty
    /// one looks for the end of a long `extend` token, which is otherwise done only as its text doubles.
    template <detail::text_like Text>
    push_status feed(const Text& text) {
        if constexpr (detail::reads_chunks<grammar>() && exists) {
            finish_input_ = [](push_parser& self) { self.parse_buffer(true); };
            std::string_view chunk = detail::view_of(text);
            if (chunk.empty() && retry_at_ != 0 && !ended_) parse_pending();
            while (!chunk.empty() && !ended_) {
                const std::string_view piece{chunk.data(),
                                             chunk.size() < buffer_.room() ? chunk.size() : buffer_.room()};
                chunk.remove_prefix(piece.size());
                take(piece);
            }
        }
        return status();
    }

    /// Parses one token. Its value is moved if the token is an rvalue.
    template <class Token>
        requires(!detail::text_like<std::remove_cvref_t<Token>>)
    push_status feed(Token&& next) {
        using input_type = detail::array_input<G, Token&&, true>;
        if constexpr (!exists) {
            ended_ = true;
        } else if constexpr (detail::takes_fed<typename input_type::traits>()) {
            finish_input_ = &finish_tokens<input_type>;
            input_type input{__builtin_addressof(next), 1, offset_++, false};
            if constexpr (!input_type::counts_tokens) offset_ = G::span_of(next).end;
            if (!ended_) drive(input);
        }
        return status();
    }

    /// Ends the input, returns the result, and resets the parser.
    result_type finish() {
        if (!ended_) finish_input_(*this);
        if (detail::has_exceptions && outcome_.error_count == 0 && !outcome_.value.has_value())
            fail(error_kind::action, "an exception ended the parse");
        result_type result{std::move(outcome_)};
        reset();
        return result;
    }

    /// Drops all input and values, and starts again with the same options.
    void reset() {
        machine_.reset();
        outcome_.clear();
        lexer_.clear();
        buffer_.drop(buffer_.view().size());
        offset_ = retry_at_ = 0;
        previous_ = '\n';
        ended_ = false;
    }

    [[nodiscard]] push_status status() const {
        return ended_                     ? push_status::wrong
               : outcome_.error_count > 0 ? push_status::recovering
                                          : push_status::needs_more;
    }

    /// The terminals that can come after the last whole token; none if the parse has ended.
    [[nodiscard]] terminal_set expected() const {
        terminal_set terminals;
        if (!ended_) machine_.find_expected(terminals);
        return terminals;
    }

    /// The text after the last whole token, which more text could still extend.
    [[nodiscard]] std::string_view pending() const { return buffer_.view(); }

private:
    template <class Input>
    void drive(Input& input) {
        // If the user's code throws, the parse is over.
        ended_ = true;
        ended_ = detail::drive(machine_, input, outcome_);
    }

    template <class Input>
    static void finish_tokens(push_parser& self) {
        Input input{nullptr, 0, self.offset_, true};
        input.reached = self.offset_;
        self.drive(input);
    }

    /// A fixed buffer is for text, and for programs that have no room for a second driver.
    static void finish_unfed(push_parser& self) {
        if constexpr (fixed_bytes == 0 && !lexer_type::scans) {
            detail::no_input input;
            self.drive(input);
        } else {
            self.parse_buffer(true);
        }
    }

    void fail(error_kind kind, std::string_view cause) {
        detail::record_error(machine_, outcome_, [&](parse_error& problem) {
            problem.kind = kind;
            problem.offset = offset_;
            detail::error_access::cause(problem) = cause;
        });
        ended_ = true;
    }

    /// Scanning an unfinished token again for each piece would take quadratic time. So its DFA state
    /// is kept, and the buffer is parsed only once that says the token has ended.
    void take(std::string_view piece) {
        using scanner = typename reader_type::scanner_type;
        if (piece.empty()) return fail(error_kind::depth, "the token is too long");
        if (buffer_.view().empty()) token_state_ = scanner::start(lexer_.mode());
        buffer_.append(piece);
        const std::string_view text = buffer_.view();
        const int earlier_state = token_state_;
        const char* const end = text.data() + text.size();
        const bool open =
            scanner::still_open(token_state_, end - piece.size(), end) && !may_be_decided(earlier_state);
        // A byte-order mark is no token, so the text at the start is never left to the DFA.
        const std::size_t mark =
            offset_ == 0 && text.size() - piece.size() < 3 ? detail::matching_mark(text) : 0;
        if (mark != 3 && (mark == text.size() || open ||
                          (fixed_bytes == 0 && text.size() < retry_at_ && !waits_for_scan())))
            return;
        parse_pending();
    }

    [[nodiscard]] bool waits_for_scan() const {
        if constexpr (lexer_type::scans) return lexer_.scanned.needs_more;
        return false;
    }

    /// Whether a token may have ended though the DFA could go on. That can be so only a few times for one
    /// token, unless it comes from `scan`.
    [[nodiscard]] bool may_be_decided([[maybe_unused]] int earlier_state) const {
        if constexpr (lexer_type::scans || lexer_type::indents || reader_type::asks_parser) {
            // A short token costs little to try again. It may be a keyword, or indentation, or wait for a
            // `scan`.
            if (buffer_.view().size() <= detail::keyword_length_limit || waits_for_scan()) return true;
        }
        if constexpr (detail::dfa_tables<detail::dfa_plan<G>>::has_conditions) {
            const auto& lists = detail::condition_tables<detail::dfa_plan<G>>::lists.at;
            return lists[earlier_state].ahead.first != lists[token_state_].ahead.first;
        }
        return false;
    }

    void parse_pending() {
        using scanner = typename reader_type::scanner_type;
        parse_buffer(false);
        const std::string_view rest = buffer_.view();
        token_state_ = scanner::start(lexer_.mode());
        scanner::still_open(token_state_, rest.data(), rest.data() + rest.size());
        // The user's function for the end of a token cannot be resumed; it is retried as the text doubles.
        if constexpr (fixed_bytes == 0) retry_at_ = rest.size() > detail::slice_size ? 2 * rest.size() : 0;
    }

    void parse_buffer(bool last) {
        if constexpr (detail::reads_chunks<grammar>() && exists) {
            const std::string_view text = buffer_.view();
            detail::text_input<G, lexer_type, true> input{{text, offset_, last, previous_}, lexer_};
            drive(input);
            const auto used = static_cast<std::size_t>(input.position - text.data());
            if constexpr (detail::dfa_tables<detail::dfa_plan<G>>::has_conditions) {
                if (used > (offset_ == 0 ? detail::byte_order_mark_size(text) : 0))
                    previous_ = text[used - 1];
            }
            offset_ += used;
            buffer_.drop(used);
        }
    }

    machine_type machine_;
    typename machine_type::outcome_type outcome_;
    [[no_unique_address]] lexer_type lexer_;
    std::conditional_t<fixed_bytes == 0, detail::growing_text_buffer<detail::hosted_string>,
                       detail::text_buffer<detail::buffer_capacity<grammar, fixed_bytes, exists>()>>
        buffer_;
    /// Set by `feed`, so that a program has only the drivers for what it feeds.
    void (*finish_input_)(push_parser&) = &finish_unfed;
    /// The bytes or tokens before the buffer.
    std::size_t offset_ = 0;
    std::size_t retry_at_ = 0;
    int token_state_ = 0;
    char previous_ = '\n';
    bool ended_ = false;
};

/// A `push_parser` with these options.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>, parse_option<G>... Options>
auto make_push_parser(Options&&... options) {
    return push_parser<G, Algorithm, std::remove_cvref_t<Options>...>{std::forward<Options>(options)...};
}

} // namespace constlr
