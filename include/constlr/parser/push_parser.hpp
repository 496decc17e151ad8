// A parser that is handed its input piece by piece.
#pragma once

#include <constlr/lexer/pending_text.hpp>
#include <constlr/parser/input/held_tokens.hpp>
#include <constlr/parser/parse.hpp>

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

template <class G, class Algorithm, class Signatures>
consteval bool has_push_parser() {
    if constexpr (written_of<G>().has_text_of) {
        return refuse(error_in<text_in_pieces<G>>);
    } else if constexpr (has_parser<G, Algorithm, Signatures>()) {
        return true;
    } else {
        return refuse_patterns_too<G>();
    }
}

template <class Option>
concept changes_type =
    is_instance<on_error, Option> || is_instance<on_reduce, Option> || is_instance<on_step, Option> ||
    fixed_entries<Option> != 0 || fixed_bytes<Option> != 0 || source_option<Option>;

/// The end of input, and nothing before it.
struct no_input : source_base {
    using position_type = std::size_t;
    static constexpr bool partial = false;
    static constexpr bool lazy = false;

    position_type position = 0;

    template <scanning How>
    static constexpr std::size_t read(const auto& /*parser*/, position_type& /*at*/) {
        return end_of_input;
    }
    static constexpr void consume(position_type& /*at*/, std::size_t /*terminal*/) {}
    [[nodiscard]] static constexpr span where(position_type /*at*/) { return {}; }
    template <class Converter>
    static constexpr bool make_value(const auto&... /*arguments*/) {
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
/// `fixed_buffer`, and the types of `on_error`, `on_reduce` and `on_step`; `make_push_parser` deduces them.
template <grammar_type G, class... Options>
    requires((algorithm_tag<Options> || parse_option<Options, G>) && ...)
class push_parser {
    using algorithm = detail::first_listed<detail::list_if<algorithm_tag<Options>, Options>...,
                                           detail::mp::mp_list<detail::default_algorithm<G>>>;
    static constexpr bool exists =
        detail::has_push_parser<G, algorithm,
                                detail::signatures_for<detail::action_signatures<G>, Options...>>();
    using value = detail::written_start_value<G>;
    using grammar = detail::select<exists, G, detail::stand_in<value>>;
    using machine_type = detail::machine_for<grammar, algorithm, detail::value_sink<grammar>, Options...>;
    using errors_type = detail::error_options_for<Options...>;
    using lexer_type = detail::lexer_state<grammar, machine_type::setup::fixed_entries>;
    static constexpr std::size_t fixed_bytes = (0 + ... + detail::fixed_bytes<Options>);

    static_assert(!(detail::source_option<Options> || ...),
                  "constlr: a push parser cannot repair, since that looks ahead");

public:
    using result_type = parse_result<value>;

    /// Takes the grammar's context, which must outlive the parser, and any other options.
    template <parse_option<G>... Arguments>
    explicit push_parser(Arguments&&... options)
        : most_pending_{detail::find_option<max_token>(options...).bytes},
          lexer_{detail::find_option<max_depth>(options...).entries},
          errors_{std::in_place, std::forward<Arguments>(options)...},
          machine_{detail::find_option<max_depth>(options...).entries, std::forward<Arguments>(options)...} {
        if constexpr (detail::mp::mp_is_set<
                          detail::mp::mp_list_c<int, detail::option_kind<Options, G>...>>::value) {
            detail::check_arguments<G, Arguments...>();
        } else {
            detail::check_options<G, Options...>();
        }
        static_assert(((!detail::changes_type<std::remove_cvref_t<Arguments>> ||
                        detail::mp::mp_contains<detail::mp::mp_list<Options...>,
                                                std::remove_cvref_t<Arguments>>::value) &&
                       ...),
                      "constlr: this option is part of the parser's type; use make_push_parser");
    }

    /// Leaves `other` as after `reset`.
    push_parser(push_parser&& other) noexcept(std::is_nothrow_move_constructible_v<machine_type>)
        : finish_input_{other.finish_input_}, fed_{other.fed_}, has_ended_{other.has_ended_},
          most_pending_{other.most_pending_}, pending_{std::move(other.pending_)},
          lexer_{std::move(other.lexer_)}, held_{std::move(other.held_)}, errors_{std::move(other.errors_)},
          machine_{std::move(other.machine_)}, outcome_{std::move(other.outcome_)} {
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
            std::string_view chunk = detail::view_of(text);
            if (fed_ != fed::tokens) finish_input_ = [](push_parser& self) { self.parse_pending(true); };
            if (chunk.empty() && pending_.is_put_off() && !has_ended_) parse_pending(false);
            while (!chunk.empty() && can_feed_text()) take_from(chunk);
        }
        return status();
    }

    /// Parses one token. Its value is moved if the token is an rvalue.
    template <class Token>
        requires(!detail::text_like<std::remove_cvref_t<Token>>)
    push_status feed(Token&& next) {
        using source = detail::array_source<G, Token&&, true>;
        if constexpr (!exists) {
            has_ended_ = true;
        } else if constexpr (detail::needs_text<grammar, Token>) {
            detail::refuse(detail::error_in<detail::tokens_without_text<detail::select<true, G, Token>>>);
        } else if constexpr (detail::takes_fed<typename source::traits>()) {
            if (fed_ == fed::text && !has_ended_) fail(error_kind::syntax, mixed);
            if (has_ended_) return status();
            fed_ = fed::tokens;
            if constexpr (detail::explores<grammar>) {
                hold(std::forward<Token>(next));
            } else {
                finish_input_ = [](push_parser& self) {
                    self.template run_on<source>(nullptr, std::size_t{0}, self.pending_.offset, true);
                };
                const std::size_t offset = pending_.offset++;
                if constexpr (!source::counts_tokens) pending_.offset = G::span_of(next).end;
                run_on<source>(__builtin_addressof(next), std::size_t{1}, offset, false);
            }
        }
        return status();
    }

    /// Ends the input, returns the result, and resets the parser.
    result_type finish() {
        if (!has_ended_) finish_input_(*this);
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
        pending_.clear();
        if constexpr (detail::explores<grammar>) held_.clear();
        fed_ = fed::nothing;
        has_ended_ = false;
    }

    [[nodiscard]] push_status status() const {
        return has_ended_                 ? push_status::wrong
               : outcome_.error_count > 0 ? push_status::recovering
                                          : push_status::needs_more;
    }

    /// The terminals that can come after the last whole token; none if the parse has ended.
    [[nodiscard]] terminal_set expected() const {
        terminal_set terminals;
        if (!has_ended_) detail::find_expected(terminals, machine_);
        return terminals;
    }

    /// The text after the last whole token, which more text could still extend.
    [[nodiscard]] std::string_view pending() const { return pending_.view(); }

private:
    enum class fed : char { nothing, text, tokens };
    static constexpr std::string_view mixed = "text and tokens are mixed";

    /// Runs the machine on a `Source` that is made from the arguments, and returns where that has stopped.
    template <class Source, class... Arguments>
    auto run_on(Arguments&&... arguments) {
        detail::refined_source<grammar, Source> source{static_cast<Arguments&&>(arguments)...};
        // If the user's code throws, the parse is over.
        has_ended_ = true;
        has_ended_ = detail::parse_run<machine_type, decltype(source), errors_type>{machine_, source, errors_,
                                                                                    outcome_}
                         .run();
        return source.position;
    }

    /// A token stays until the conflicts before it are decided.
    template <class Token>
    void hold(Token&& next) {
        using stored = std::remove_cvref_t<Token>;
        static_assert(
            !detail::holds_view<stored>,
            "constlr: under explore a push parser keeps its tokens for a while, so they must own their text");
        auto* const tokens = held_.template as<stored>();
        if (tokens == nullptr) return fail(error_kind::syntax, "tokens of two types are mixed");
        tokens->push_back(std::forward<Token>(next));
        finish_input_ = [](push_parser& self) { self.template parse_held<stored>(true); };
        parse_held<stored>(false);
    }

    template <class Token>
    void parse_held(bool is_last) {
        using source = detail::array_source<G, Token&&, true>;
        auto& tokens = *held_.template as<Token>();
        const std::ptrdiff_t used =
            run_on<source>(tokens.data(), tokens.size(), pending_.offset, is_last) - tokens.data();
        if (used == 0) return;
        pending_.offset += static_cast<std::size_t>(used);
        if constexpr (!source::counts_tokens) pending_.offset = G::span_of(tokens.begin()[used - 1]).end;
        tokens.erase(tokens.begin(), tokens.begin() + used);
    }

    /// A fixed buffer is for text, and for programs that have no room for a second driver.
    static void finish_unfed(push_parser& self) {
        if constexpr (fixed_bytes == 0 && !lexer_type::scans) {
            self.run_on<detail::no_input>();
        } else {
            self.parse_pending(true);
        }
    }

    void fail(error_kind kind, std::string_view cause) {
        errors_.record(outcome_, [&](parse_error& problem) {
            problem.kind = kind;
            problem.offset = pending_.offset;
            detail::error_access::cause(problem) = cause;
        });
        has_ended_ = true;
    }

    bool can_feed_text() {
        if (!has_ended_ && std::exchange(fed_, fed::text) == fed::tokens) fail(error_kind::syntax, mixed);
        return !has_ended_;
    }

    /// Takes what there is room for. One byte past `max_token` is enough to tell that a token is too long, so
    /// the result does not depend on how the text is cut.
    void take_from(std::string_view& chunk) {
        std::size_t size = chunk.size() < pending_.room() ? chunk.size() : pending_.room();
        const std::size_t allowed = most_pending_ - pending_.view().size();
        const bool is_past_limit = size > allowed;
        if (is_past_limit) size = allowed + 1;
        if (pending_.append({chunk.data(), size}, lexer_) || is_past_limit) parse_pending(false);
        chunk.remove_prefix(size);
        if (!has_ended_ && (size == 0 || pending_.view().size() > most_pending_))
            fail(error_kind::depth, "the token is too long");
    }

    void parse_pending(bool is_last) {
        if constexpr (detail::reads_chunks<grammar>() && exists) {
            if constexpr (lexer_type::scans) lexer_.scanned.needs_more = false;
            const detail::text_piece piece = pending_.piece(is_last);
            const char* const used = run_on<detail::text_source<G, lexer_type&, detail::lexing::full, true>>(
                piece, lexer_, machine_.sink.context);
            pending_.drop(static_cast<std::size_t>(used - piece.text.data()), lexer_);
        }
    }

    /// Set by `feed`, so that a program has only the drivers for what it feeds.
    void (*finish_input_)(push_parser&) = &finish_unfed;
    fed fed_ = fed::nothing;
    bool has_ended_ = false;
    std::size_t most_pending_;
    /// Its `offset` also counts the tokens that are fed.
    detail::pending_text<grammar, exists ? fixed_bytes : 0> pending_;
    [[no_unique_address]] lexer_type lexer_;
    [[no_unique_address]] detail::member_if<detail::explores<grammar>, detail::held_tokens, 9> held_;
    errors_type errors_;
    machine_type machine_;
    detail::outcome<value> outcome_;
};

/// A `push_parser` with these options.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>, parse_option<G>... Options>
auto make_push_parser(Options&&... options) {
    return push_parser<G, Algorithm, std::remove_cvref_t<Options>...>{std::forward<Options>(options)...};
}

} // namespace constlr
