// The sink that keeps values and locations as Bison's C skeleton does, and runs the file's own code on them.
#pragma once

#include <constlr/parser/sinks/value_sink.hpp>
#include <constlr/support/member_if.hpp>
#include <constlr/yyparse/skeleton.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// A rule's signature is its number, if anything is to be done for it.
template <class Parser>
struct bison_signatures {
    /// Skipping unit rules would change locations, the choice of a destructor, a trace, and the tokens in a
    /// message.
    static constexpr bool keeps_every_rule =
        Parser::yyhas_locations || Parser::yyhas_destructors || Parser::yyhas_trace || Parser::yyis_verbose;

    static constexpr int of(int index) {
        return Parser::yyhas_destructors || Parser::yyrules[index].has_action ? index + 1 : 0;
    }
};

template <class G, class Parser>
struct bison_sink : sink_base<G> {
    using value_type = typename Parser::yyvalue_type;
    using location_type = typename Parser::yylocation_type;
    using symbol_type = yysymbol<value_type, location_type>;

    /// As in Bison, every entry of the stack holds an object, so a value need not be trivial.
    struct slot : symbol_type {
        static constexpr bool owning = false;

        /// What `yydestruct` goes by: a token's number, or the negated number of the rule that made it.
        [[no_unique_address]] member_if<Parser::yyhas_destructors, int, 0> maker;

        constexpr void take(slot& other) noexcept(std::is_nothrow_move_assignable_v<symbol_type>) {
            static_cast<symbol_type&>(*this) = static_cast<symbol_type&&>(other);
            if constexpr (Parser::yyhas_destructors) maker = other.maker;
        }
        static constexpr void clear() {}
        static constexpr void blank() {}
    };

    using signatures = bison_signatures<Parser>;
    using result = void;

    static constexpr bool can_fail = true;
    static constexpr bool needs_spans = false;

    Parser& parser;
    /// What the last action that stopped the machine returned.
    int verdict = yyproceed;
    /// Whether the lookahead is `YYerror`, and recovery has not yet begun.
    bool is_scanner_error = false;

    bison_sink(std::in_place_t tag, Parser& its_parser)
        : sink_base<G>{tag}, parser{its_parser}, before_all_{its_parser.yylocation()} {}

    static constexpr bool has_action(int signature) { return signature != 0; }
    static constexpr bool has_value(int /*terminal*/) { return true; }
    static constexpr void start(slot& /*target*/) {}

    template <bool MayHaveValue, class Source, class Position>
    CONSTLR_INLINE bool shift(slot& target, std::size_t /*terminal*/, Source& /*source*/,
                              Position /*position*/) {
        target.yyvalue = parser.yyvalue();
        if constexpr (Parser::yyhas_locations) target.yylocation = parser.yylocation();
        if constexpr (Parser::yyhas_destructors) target.maker = parser.yycode();
        parser.yycode() = yyempty_code;
        return true;
    }

    template <int Signature>
    struct action {
        template <class Machine, class Entry>
        CONSTLR_EXPAND static bool apply(Machine& machine, Entry* first, Entry* top, std::size_t /*move*/) {
            bison_sink& sink = machine.sink;
            symbol_type left{};
            if (first != top) left.yyvalue = first->yyvalue;
            if constexpr (Parser::yyhas_locations) {
                const locations<Entry> right{
                    first, top, first == machine.entries.base ? sink.before_all_ : first[-1].yylocation};
                sink.parser.yylocate(left.yylocation, right, static_cast<int>(top - first));
                sink.error_start_ = left.yylocation;
            }
            if constexpr (Signature != 0) {
                const int answer = sink.template run<Signature - 1>(
                    left, top, machine.shifted,
                    std::make_index_sequence<Parser::yyrules[Signature - 1].visible>{});
                if (answer != yyproceed) [[unlikely]]
                    return sink.stop(answer, static_cast<std::size_t>(top - first));
                if constexpr (Parser::yyhas_destructors) first->maker = -Signature;
            }
            static_cast<symbol_type&>(*first) = static_cast<symbol_type&&>(left);
            return true;
        }
    };

    void note_failure(std::size_t /*symbol*/, span /*where*/) {
        if (verdict == yyproceed) error_start_ = parser.yylocation();
    }

    /// As in Bison, no destructor runs for the right side of a rule whose action ran `YYERROR` or `YYABORT`.
    void discard(slot& popped) {
        if (spared_ > 0) {
            --spared_;
            return;
        }
        error_start_ = popped.yylocation;
        if constexpr (Parser::yyhas_destructors)
            parser.yydestruct(popped.maker, popped.yyvalue, popped.yylocation);
    }

    void shift_error(slot& target, span /*where*/) {
        verdict = yyproceed;
        is_scanner_error = false;
        target.yyvalue = parser.yyvalue();
        location_type range[] = {error_start_, error_start_, parser.yylocation()};
        if constexpr (Parser::yyhas_locations) parser.yylocate(target.yylocation, range, 2);
        if constexpr (Parser::yyhas_destructors) target.maker = Parser::yyerror_code;
    }

    void note_dropped(std::size_t /*terminal*/, span /*where*/) {
        destroy_lookahead();
        parser.yycode() = yyempty_code;
    }

    void destroy_lookahead() {
        if constexpr (Parser::yyhas_destructors) {
            if (parser.yycode() != yyempty_code)
                parser.yydestruct(parser.yycode(), parser.yyvalue(), parser.yylocation());
        }
    }

    void finish(slot& /*root*/, auto& value) {
        parser.yycode() = yyempty_code;
        value.emplace();
    }

private:
    static constexpr std::size_t longest_rule = [] {
        std::size_t longest = 0;
        for (const auto& rule : Parser::yyrules) longest = rule.visible > longest ? rule.visible : longest;
        return longest;
    }();

    /// The second argument of `YYLLOC_DEFAULT`, in which 0 is the symbol before the right side.
    template <class Entry>
    class locations {
    public:
        CONSTLR_INLINE locations(const Entry* first, const Entry* top, const location_type& before)
            : first_{first}, top_{top}, before_{before} {}

        CONSTLR_INLINE const location_type& operator[](auto number) const {
            return number == 0 ? before_ : first_[number - 1].yylocation;
        }

        /// In Bison it is a pointer. The locations are copied to an array only for a macro that uses it as
        /// one.
        operator location_type*() const {
            for (std::ptrdiff_t number = 0; number <= top_ - first_; ++number)
                copies_[number] = (*this)[number];
            return copies_;
        }

    private:
        const Entry* first_;
        const Entry* top_;
        const location_type& before_;
        mutable location_type copies_[longest_rule + 1];
    };

    template <int Index, class Entry, std::size_t... Positions>
    CONSTLR_EXPAND int run([[maybe_unused]] symbol_type& left, [[maybe_unused]] Entry* top,
                           [[maybe_unused]] std::size_t& shifted, std::index_sequence<Positions...> /*all*/) {
        if constexpr (Parser::yyrules[Index].has_action) {
            constexpr auto function = Parser::yyrules[Index].action;
            symbol_type* const right[] = {top - (sizeof...(Positions) - Positions)..., nullptr};
            return (parser.*function)({left, right, shifted});
        }
        return yyproceed;
    }

    CONSTLR_COLD bool stop(int answer, std::size_t length) {
        verdict = answer;
        spared_ = length;
        const failure stopped{"an action has stopped the parser"};
        this->reason = answer == yyrecover ? stopped.recoverable() : stopped;
        return false;
    }

    location_type before_all_;
    /// The location at which the next `error` starts.
    location_type error_start_{};
    std::size_t spared_ = 0;
};

} // namespace constlr::detail
