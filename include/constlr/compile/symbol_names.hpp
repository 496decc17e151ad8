// The names of a grammar's symbols, as constants for run time.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace constlr::detail {

/// A view of a grammar's names, by number. Its type does not depend on the grammar.
struct name_list {
    const char* characters;
    const std::uint32_t* starts;
    /// Whether each is a literal, whose name is its text.
    const bool* literals;
    std::size_t count;

    constexpr std::string_view operator[](std::size_t number) const {
        // With any other type of length, g++ would spend a long time on the constructor for iterators.
        return {characters + starts[number], std::size_t{starts[number + 1] - starts[number]}};
    }

    /// The first number, from `first`, that has the name; `count` if none has.
    CONSTLR_ON_DEMAND [[nodiscard]] constexpr std::size_t find(std::string_view name,
                                                               std::size_t first = 0) const {
        const std::size_t size = name.size();
        const char* const wanted = name.data();
        for (; first < count; ++first) {
            if (starts[first + 1] - starts[first] != size) continue;
            std::size_t same = 0;
            while (same < size && characters[starts[first] + same] == wanted[same]) ++same;
            if (same == size) break;
        }
        return first;
    }
};

template <int Count, storage Storage>
consteval constant_array<std::uint32_t, Count + 1> name_starts(const grammar_source<Storage>& source,
                                                               const text_id* names) {
    constant_array<std::uint32_t, Count + 1> starts{};
    for (int index = 0; index < Count; ++index)
        starts.at[index + 1] =
            starts.at[index] + static_cast<std::uint32_t>(source.texts.begin[names[index] + 1] -
                                                          source.texts.begin[names[index]]);
    return starts;
}

template <int Size, storage Storage>
consteval constant_array<char, Size> name_characters(const grammar_source<Storage>& source,
                                                     const text_id* names) {
    constant_array<char, Size> characters{};
    for (int index = 0, size = 0; size < Size; ++index) {
        const int last = source.texts.begin[names[index] + 1];
        for (int at = source.texts.begin[names[index]]; at < last; ++at)
            characters.at[size++] = source.texts.values[at];
    }
    return characters;
}

template <int Count, storage Storage>
consteval constant_array<bool, Count> name_literals(const grammar<Storage>& input, const text_id* names) {
    constant_array<bool, Count> literals{};
    for (int terminal = 0; terminal < input.terminal_count && terminal < Count; ++terminal)
        literals.at[terminal] =
            input.source->symbols[input.declaration_of[terminal]].spelling == names[terminal];

    return literals;
}

/// A list of some texts of a grammar. `Texts::ids` has `Texts::count` of them. `literals` is right if the
/// first are for the terminals.
template <class G, class Texts>
struct text_constants {
    static constexpr auto starts = name_starts<Texts::count>(lowered_of<G>().source, Texts::ids.at);
    static constexpr auto characters =
        name_characters<int{starts.at[Texts::count]}>(lowered_of<G>().source, Texts::ids.at);
    static constexpr auto literals = name_literals<Texts::count>(grammar_of<G>(), Texts::ids.at);
    static constexpr name_list list{characters.at, starts.at, literals.at, Texts::count};
};

/// `shown_name` is that which input sees: `expr` for `expr[1]` or `same_line(expr)`.
enum class symbol_text { name, shown_name, spelling };

/// One text of each of the first symbols. `$accept` has none.
template <class G, int Count, symbol_text Text>
struct symbol_texts {
    static constexpr int count = Count;
    static constexpr auto ids = [] {
        const auto& lowered = lowered_of<G>();
        const auto& input = grammar_of<G>();
        constant_array<text_id, Count> made{};
        for (int symbol = 0; symbol < Count; ++symbol) {
            if (symbol == input.terminal_count) continue;
            const declared_id declared = input.declaration_of[symbol];
            if (Text == symbol_text::shown_name) made.at[symbol] = lowered.bindings[declared].shown_name;
            if (made.at[symbol] == no_text)
                made.at[symbol] = Text == symbol_text::spelling ? lowered.source.symbols[declared].spelling
                                                                : lowered.source.symbols[declared].name;
        }
        return made;
    }();
};

template <class G>
using terminal_names =
    text_constants<table_owner<G>,
                   symbol_texts<table_owner<G>, grammar_of<G>().terminal_count, symbol_text::shown_name>>;

/// Empty for a terminal that has none.
template <class G>
using terminal_spellings =
    text_constants<table_owner<G>,
                   symbol_texts<table_owner<G>, grammar_of<G>().terminal_count, symbol_text::spelling>>;

/// Terminals, then an empty name for `$accept`, then nonterminals.
template <class G, symbol_text Text = symbol_text::name>
using symbol_names =
    text_constants<table_owner<G>, symbol_texts<table_owner<G>, grammar_of<G>().symbol_count, Text>>;

} // namespace constlr::detail
