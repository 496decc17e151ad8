// The words with which messages name a grammar's symbols.
#pragma once

#include <constlr/compile/semantics.hpp>
#include <constlr/compile/symbol_names.hpp>
#include <constlr/grammar/item_text.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// What a grammar that has labels or aliases adds to the names of its terminals.
struct vocabulary {
    /// For each terminal its label or alias, or nothing; then those of nonterminals, the widest first.
    name_list labels;
    /// For each of those nonterminals, a bit for each terminal that can begin it, in `width` words.
    const std::uint32_t* first_sets;
    std::size_t width;
};

template <storage Storage>
constexpr bool has_alias(const grammar_source<Storage>& source, const declared_symbol& terminal) {
    return terminal.spelling != no_text && terminal.spelling != terminal.name &&
           without_quotes(source.text(terminal.name)) != source.text(terminal.spelling);
}

template <class G>
consteval bool needs_vocabulary() {
    for (int terminal = 0; G::rules.import != 0 && terminal < grammar_of<G>().terminal_count; ++terminal)
        if (has_alias(lowered_of<G>().source, grammar_of<G>().declaration(symbol_id{terminal}))) return true;
    return lowered_of<G>().has_labels;
}

struct labelled_nonterminals {
    symbol_id at[label_limit];
    int count;
};

/// How many nonterminals can begin this one.
template <storage Storage>
constexpr int count_left_corners(const first_sets<Storage>& first, symbol_id nonterminal, auto& seen,
                                 auto& waiting) {
    int count = 0;
    waiting[count++] = nonterminal;
    for (int next = 0; next < count; ++next) {
        const index_range corners = first.corners_of[waiting[next]];
        for (int index = corners.first; index < corners.last; ++index) {
            const symbol_id corner = first.corners[index].symbol;
            if (corner != nonterminal && seen[corner] != nonterminal) waiting[count++] = corner;
            seen[corner] = nonterminal;
        }
    }
    return count;
}

/// A nonterminal comes before those that it can begin with, since its label covers theirs.
template <class G>
inline constexpr labelled_nonterminals labelled = [] {
    constexpr int symbol_count = grammar_of<G>().symbol_count;
    labelled_nonterminals found{};
    int weights[label_limit]{};
    constant_array<symbol_id, symbol_count> seen{};
    constant_array<symbol_id, symbol_count> waiting{};
    for (int symbol = grammar_of<G>().terminal_count + 1; symbol < symbol_count; ++symbol) {
        if (binding_of<G>(symbol).label == no_text) continue;
        const int weight = count_left_corners(first_sets_of<G>(), symbol_id{symbol}, seen.at, waiting.at);
        int place = found.count++;
        for (; place > 0 && weights[place - 1] < weight; --place) {
            weights[place] = weights[place - 1];
            found.at[place] = found.at[place - 1];
        }
        weights[place] = weight;
        found.at[place] = symbol_id{symbol};
    }
    return found;
}();

template <class G>
class vocabulary_constants {
    static constexpr int terminal_count = grammar_of<G>().terminal_count;
    static constexpr int count = terminal_count + labelled<G>.count;
    static constexpr int width = (terminal_count + 31) / 32;

    static constexpr std::string_view words(int number) {
        const symbol_id symbol =
            number < terminal_count ? symbol_id{number} : labelled<G>.at[number - terminal_count];
        const auto& source = lowered_of<G>().source;
        const declared_symbol& declared = grammar_of<G>().declaration(symbol);
        const text_id label = binding_of<G>(symbol).label;
        return source.text(label == no_text && has_alias(source, declared) ? declared.spelling : label);
    }

    static constexpr auto starts = [] {
        constant_array<std::uint32_t, count + 1> made{};
        for (int number = 0; number < count; ++number)
            made.at[number + 1] = made.at[number] + static_cast<std::uint32_t>(words(number).size());
        return made;
    }();

    static constexpr auto characters = [] {
        constant_array<char, int{starts.at[count]}> made{};
        for (int number = 0, size = 0; number < count; ++number)
            for (const char character : words(number)) made.at[size++] = character;
        return made;
    }();

    /// An alias is quoted, unless it describes its terminal rather than spells it.
    static constexpr auto quoted = [] {
        constant_array<bool, count> made{};
        for (int terminal = 0; terminal < terminal_count; ++terminal) {
            const symbol_binding& binding = binding_of<G>(terminal);
            made.at[terminal] = binding.label == no_text && binding.pattern == no_text && binding.type == 0 &&
                                text_before(words(terminal), " ").size() == words(terminal).size();
        }
        return made;
    }();

    static constexpr auto first_bits = [] {
        constant_array<std::uint32_t, width * labelled<G>.count> made{};
        const auto& first = first_sets_of<G>();
        for (int number = 0; number < labelled<G>.count; ++number) {
            const set_id terminals = first.of_symbol[labelled<G>.at[number]];
            for (int terminal = first.sets.next(terminals); terminal >= 0;
                 terminal = first.sets.next(terminals, terminal + 1)) {
                const auto& input = grammar_of<G>();
                const int lexed = input.symbol_of[lowered_of<G>().lexed_as(input.declaration_of[terminal])];
                made.at[number * width + lexed / 32] |= std::uint32_t{1} << (lexed % 32);
            }
        }
        return made;
    }();

public:
    static constexpr vocabulary value{{characters.at, starts.at, quoted.at, count}, first_bits.at, width};
};

/// The job that finds, for each closure, a bit for each labelled nonterminal that it has.
template <storage Storage>
struct closure_labels_job {
    const automaton<Storage>* states;
    labelled_nonterminals labels;
    array<Storage, std::uint64_t> of_closure{};
    int next = 0;
    bool done = false;

    constexpr int step() {
        const index_range members = states->closures[next].members;
        for (int label = 0; members.first < members.last && label < labels.count; ++label)
            if (states->members[find_sorted(states->members, members, labels.at[label])] == labels.at[label])
                of_closure[next] |= std::uint64_t{1} << label;
        done = ++next == states->closure_count;
        return 1 + 8 * labels.count;
    }

    [[nodiscard]] constexpr int extent() const { return next; }
};

template <class G, class Algorithm>
struct closure_labels_plan {
    static constexpr closure_labels_job<constant_storage> start() {
        return {table_of<G, Algorithm>().states, labelled<G>};
    }
};

/// By packed state: the labelled nonterminals that can start there.
template <class G, class Algorithm, class Tables>
inline constexpr auto labels_of_state = [] {
    constant_array<std::conditional_t<(labelled<G>.count <= 8), std::uint8_t, std::uint64_t>,
                   Tables::state_count>
        made{};
    const auto& found = finished<closure_labels_plan<G, Algorithm>>();
    for (int state = 0; state < Tables::state_count; ++state)
        made.at[state] = static_cast<std::remove_reference_t<decltype(made.at[0])>>(
            found.of_closure[Tables::table().states[state].closure]);
    return made;
}();

} // namespace constlr::detail
