// The interface through which a repair works on a paused parse. It has none of a grammar's types, so the code
// behind it is compiled once for all grammars.
#pragma once

#include <constlr/machine/parser_view.hpp>
#include <constlr/parser/error.hpp>
#include <constlr/repair/item_tables.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// Penalties break ties between repairs that have equally many edits and parse equally far: the lowest sum
/// wins. An insertion that closes nothing adds `opening_penalty`. `invention_penalty` is for a terminal with
/// a pattern or a value, and `avoidance_penalty` for one in `avoid_inserting`.
inline constexpr int opening_penalty = 1;
inline constexpr int deletion_penalty = 2;
inline constexpr int invention_penalty = 4;
inline constexpr int avoidance_penalty = 100;
/// A terminal with this penalty or more is inserted only if nothing else closes what is open. That applies to
/// `error`, and to a terminal without a default value, which can be inserted only into a tree.
inline constexpr int last_resort = 5'000;
inline constexpr int lacks_default_value = 10'000;
inline constexpr int never_inserted = 1'000'000;

/// One step of a repair. A token that is deleted or shifted is identified by its terminal and its span.
/// `erase_text` deletes a span without reading its tokens.
struct repair_step {
    enum { insert, erase, erase_text, shift } kind;
    std::size_t terminal;
    span where;
};

/// A parser that the lexer can ask whether a terminal fits: the real one, or a simulated one.
class asked_parser {
public:
    bool is_simulated;

    [[nodiscard]] virtual constexpr bool fits_after(terminal_run run, std::size_t terminal) const = 0;
    [[nodiscard]] constexpr bool fits(std::size_t terminal) const { return fits_after({}, terminal); }

protected:
    constexpr explicit asked_parser(bool simulated) : is_simulated{simulated} {}
    ~asked_parser() = default;
};

/// The constants of a grammar that a repair needs.
struct repair_tables {
    const plain_tables& tables;
    const item_tables& items;
    const name_list& names;
    const name_list& spellings;
    /// By terminal.
    const int* insertion_penalties;
    /// Whether the lexer asks the parser what fits; whether a token can change how later text is read.
    bool asks_parser;
    bool has_lexer_state;
    /// Whether the parser runs the actions, and so needs a value for each token.
    bool makes_values;
};

/// A paused parse. `repairable_run` implements this for each grammar.
class repairable_parse : public repair_tables {
public:
    machine_registers& registers;
    /// Empty if the input is tokens.
    std::string_view text;

    /// The stack as it is now. The view holds until the machine runs again.
    virtual constexpr stack_view& stack() = 0;
    /// Unlike `stack`, these keep the checkpoint, from which an error lists what was expected.
    [[nodiscard]] virtual constexpr std::size_t depth() const = 0;
    [[nodiscard]] virtual constexpr std::size_t state_at(std::size_t index) const = 0;

    /// Fills in the error for the machine's lookahead.
    virtual constexpr void explain(parse_error& problem, pause why) = 0;
    virtual constexpr void list_expected(terminal_set& expected) = 0;
    /// Reports an error. Returns false if the parse has reached `max_errors`.
    virtual constexpr bool record(const parse_error& problem) = 0;
    [[nodiscard]] virtual constexpr bool is_last_error() const = 0;
    /// Does what a parse without `repair` does. Returns false if the parse is over.
    virtual constexpr bool handle_error(pause why) = 0;
    /// Tells the sink of a token that is deleted.
    virtual constexpr void note_deleted(std::size_t terminal, span where) = 0;
    /// Tells the sink of an error at the next token for which nothing is inserted or deleted.
    virtual constexpr void note_error() = 0;

    // The input. A token is read, and then either taken back, consumed or erased.

    virtual constexpr std::size_t read(const asked_parser& parser) = 0;
    [[nodiscard]] virtual constexpr span where() const = 0;
    /// `has_fault`: whether the lexer reported a fault for this token, which reading it again would not show.
    /// `is_fatal`: whether that fault ends the parse.
    [[nodiscard]] virtual constexpr bool has_fault(std::size_t terminal) const = 0;
    [[nodiscard]] virtual constexpr bool is_fatal() const = 0;
    virtual constexpr void unread() = 0;
    virtual constexpr void consume(std::size_t terminal) = 0;
    virtual constexpr void erase(std::size_t terminal) = 0;
    virtual constexpr void insert(std::size_t terminal, std::size_t offset) = 0;
    /// Goes on at a later offset of a text.
    virtual constexpr void jump_to(std::size_t offset) = 0;
    /// If the token just read is a string or comment that is never closed, cuts it at the end of its first
    /// line.
    virtual constexpr void end_unclosed_with_line(std::size_t terminal, bool is_simulated) = 0;
    /// If line ends were skipped since the last token because a bracket is open, goes back before them.
    virtual constexpr void return_to_line_end() = 0;
    /// The offset for a token that is inserted here, before `next`.
    [[nodiscard]] virtual constexpr std::size_t insertion_offset(span next) const = 0;
    /// The position in the input, in bytes. For a range of tokens it is an estimate.
    [[nodiscard]] virtual constexpr std::size_t progress() const = 0;

    // Copies of the input's position and of the lexer's state, numbered from 0. They last until the
    // machine runs again.

    virtual constexpr void save() = 0;
    virtual constexpr void restore(std::size_t copy) = 0;
    [[nodiscard]] virtual constexpr bool is_at(std::size_t copy) const = 0;
    /// A measure of the work to make or compare a copy.
    [[nodiscard]] virtual constexpr std::size_t size_of_copy() const = 0;

protected:
    constexpr repairable_parse(repair_tables constants, machine_registers& its_registers)
        : repair_tables{constants}, registers{its_registers} {}
    ~repairable_parse() = default;
};

} // namespace constlr::detail
