// What is wrong with an input.
#pragma once

#include <constlr/compile/vocabulary.hpp>
#include <constlr/dsl/action.hpp>
#include <constlr/support/attributes.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace constlr {

namespace detail {

struct error_access;

/// The library's own causes of errors.
namespace causes {
inline constexpr std::string_view too_deep = "the input is nested too deeply";
inline constexpr std::string_view wrong_number = "the number is malformed or out of range";
inline constexpr std::string_view never_closed = "this is never closed";
inline constexpr std::string_view excepted = "this word is not allowed here";
inline constexpr std::string_view open_end = "the text goes on";
} // namespace causes

/// The most insertions and deletions of one error.
inline constexpr std::size_t edit_limit = 8;

} // namespace detail

enum class error_kind {
    /// A token that cannot continue the input, or whose kind is outside the grammar.
    syntax,
    /// Text that is no token, or whose conversion failed.
    lexical,
    /// Nesting past the limit of the stack, or a token too long for a fixed buffer.
    depth,
    /// An action failed.
    action,
    /// Under `explore`, two derivations survive and neither wins.
    ambiguity,
};

/// Some terminals of a grammar: a range of their names, in order of declaration after `end of input`.
class terminal_set {
public:
    class iterator {
    public:
        using value_type = std::string_view;
        using reference = std::string_view;
        using pointer = void;
        using difference_type = std::ptrdiff_t;
        using iterator_category = std::forward_iterator_tag;

        constexpr iterator() = default;
        constexpr std::string_view operator*() const { return set_->names_[number_]; }
        constexpr iterator& operator++() { return *this = {set_, number_ + 1}; }
        constexpr iterator operator++(int) {
            const iterator before = *this;
            ++*this;
            return before;
        }
        constexpr bool operator==(const iterator& other) const { return number_ == other.number_; }

    private:
        friend terminal_set;
        constexpr iterator(const terminal_set* set, std::size_t from) : set_{set}, number_{from} {
            while (number_ < set_->names_.count && !set_->has(number_)) ++number_;
        }

        const terminal_set* set_ = nullptr;
        std::size_t number_ = 0;
    };

    [[nodiscard]] constexpr iterator begin() const { return {this, 0}; }
    [[nodiscard]] constexpr iterator end() const { return {this, names_.count}; }
    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }

    CONSTLR_ON_DEMAND [[nodiscard]] constexpr bool contains(std::string_view name) const {
        for (const std::string_view member : *this)
            if (member == name) return true;
        return false;
    }

private:
    friend detail::error_access;

    [[nodiscard]] constexpr bool has(std::size_t number) const {
        return (bits_[number / 32] >> (number % 32) & 1U) != 0;
    }

    detail::name_list names_{};
    /// Null if the grammar has no labels; and a bit for each labelled nonterminal that could start here.
    const detail::vocabulary* vocabulary_ = nullptr;
    std::uint64_t labels_ = 0;
    std::size_t size_ = 0;
    std::uint32_t bits_[detail::terminal_limit / 32]{};
};

enum class edit_kind { insertion, deletion };

/// One change that a repair made to the input.
struct edit {
    edit_kind kind;
    /// Empty for text that is no token, or for several tokens that were skipped.
    std::string_view terminal;
    /// What was deleted; or the empty span before which the terminal was inserted.
    span where;
};

/// The edits of one repair, in order.
class edit_list {
public:
    [[nodiscard]] constexpr const edit* begin() const { return edits_; }
    [[nodiscard]] constexpr const edit* end() const { return edits_ + size_; }
    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
    constexpr const edit& operator[](std::size_t index) const { return edits_[index]; }

private:
    friend detail::error_access;

    edit edits_[detail::edit_limit]{};
    std::size_t size_ = 0;
};

/// An error in an input. It refers to nothing but constants, so it can outlive input and parser.
class parse_error {
public:
    error_kind kind = error_kind::syntax;
    /// Where it starts: a byte offset into text, or an index into tokens.
    std::size_t offset = 0;
    /// The bytes or tokens that it covers.
    std::size_t length = 0;

    /// Exactly the terminals that could have come here. Empty unless the error is `syntax` or `lexical`.
    [[nodiscard]] constexpr const terminal_set& expected() const& { return expected_; }
    [[nodiscard]] constexpr terminal_set expected() const&& { return expected_; }

    /// The name of the terminal that came; empty if it was none.
    [[nodiscard]] constexpr std::string_view found() const { return found_; }

    /// The cause, where the kind does not say it all: such as a `failure`'s message.
    [[nodiscard]] constexpr std::string_view message() const {
        return !cause_.empty() && edits_.empty() ? cause_ : reason_.message();
    }

    /// What the option `repair` did about it.
    [[nodiscard]] constexpr const edit_list& edits() const& { return edits_; }
    [[nodiscard]] constexpr edit_list edits() const&& { return edits_; }

private:
    friend detail::error_access;

    terminal_set expected_;
    std::string_view found_;
    /// The library's own words, and the user's or those of a repair.
    std::string_view cause_;
    failure reason_;
    edit_list edits_;
    /// For an error in tokens: its `offset` and `length` as they were made, which a user may since have
    /// mapped.
    std::optional<span> indices_;
};

namespace detail {

/// How the parser fills in what users can only read.
struct error_access {
    static constexpr terminal_set& expected(parse_error& target) { return target.expected_; }
    static constexpr std::string_view& found(parse_error& target) { return target.found_; }
    static constexpr failure& reason(parse_error& target) { return target.reason_; }
    static constexpr auto& cause(auto& problem) { return problem.cause_; }
    static constexpr auto& indices(auto& problem) { return problem.indices_; }
    static constexpr auto& names(auto& set) { return set.names_; }
    // These are not templates, or clang would warn of unused fields when it compiles this header alone.
    static constexpr const detail::vocabulary* vocabulary(const terminal_set& set) { return set.vocabulary_; }
    static constexpr std::uint64_t labels(const terminal_set& set) { return set.labels_; }
    static constexpr const detail::vocabulary*& vocabulary(terminal_set& set) { return set.vocabulary_; }
    static constexpr std::uint64_t& labels(terminal_set& set) { return set.labels_; }
    static constexpr bool has(const terminal_set& set, std::size_t number) { return set.has(number); }
    static constexpr void clear_edits(parse_error& target) { target.edits_.size_ = 0; }
    static constexpr void add(parse_error& target, edit change) {
        target.edits_.edits_[target.edits_.size_++] = change;
    }

    static constexpr void insert(terminal_set& target, std::size_t number) {
        target.bits_[number / 32] |= std::uint32_t{1} << (number % 32);
        ++target.size_;
    }
};

} // namespace detail
} // namespace constlr
