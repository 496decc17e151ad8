// The pipeline from a grammar type to its table. Each plan names a job and its inputs, and
// `finished` has the compiler run it, once, when something first needs the result.
#pragma once

#include <constlr/automaton/canonical_lr1.hpp>
#include <constlr/automaton/ielr/ielr1.hpp>
#include <constlr/automaton/lalr1.hpp>
#include <constlr/automaton/lr0.hpp>
#include <constlr/compile/diagnostic.hpp>
#include <constlr/compile/inlining.hpp>
#include <constlr/compile/lowering.hpp>
#include <constlr/compile/qualifying.hpp>
#include <constlr/dsl/rules.hpp>
#include <constlr/grammar/numbering.hpp>
#include <constlr/staging/staging.hpp>
#include <constlr/table/method.hpp>
#include <constlr/table/resolution.hpp>
#include <constlr/yacc/reader.hpp>

#include <type_traits>

namespace constlr {

/// LR(0): a reduction is made whatever the next terminal.
struct lr0 : std::integral_constant<detail::method, detail::method::lr0> {};
/// SLR(1): a reduction is made if the next terminal is in FOLLOW of its left side.
struct slr1 : std::integral_constant<detail::method, detail::method::slr1> {};
/// LALR(1), the default: the LR(0) states with LR(1) lookaheads.
struct lalr1 : std::integral_constant<detail::method, detail::method::lalr1> {};
/// IELR(1): acts as canonical LR(1), with no more states than LALR(1) wherever that suffices.
struct ielr1 : std::integral_constant<detail::method, detail::method::ielr1> {};
/// Canonical LR(1).
struct lr1 : std::integral_constant<detail::method, detail::method::lr1> {};

/// One of the five tags above.
template <class T>
concept algorithm_tag = std::is_same_v<decltype(T::value), const detail::method>;

namespace detail {

/// A variant of IELR(1) whose table has a conflict exactly if the canonical LR(1) table has one.
struct lr1_verdict : ielr1 {};

template <class G>
using rules_type = std::remove_cvref_t<decltype(G::rules)>;

/// This is specialised below for a grammar that only picks one of another's start symbols.
template <class G>
struct table_sharing {
    using owner = G;
};

/// The grammar for which the jobs of `G` are run.
template <class G>
using table_owner = typename table_sharing<G>::owner;

/// The characters of an imported file that was given as bytes.
template <class G, int Action>
inline constexpr auto imported_characters = [] {
    constexpr auto bytes =
        G::rules.store.template get<type_at<typename rules_type<G>::actions, std::size_t{Action - 1}>>(
            Action - 1);
    using characters = constant_array<char, sizeof *bytes>;
    return __builtin_bit_cast(characters, *bytes);
}();

template <class G>
constexpr std::string_view imported_text() {
    constexpr entry file = G::rules.entries[G::rules.import - 1];
    if constexpr (file.action != 0) {
        return static_text_of(imported_characters<G, file.action>.at).view();
    } else {
        return file.name.view();
    }
}

// Here and below, the storage is a parameter so that only a use instantiates the jobs.
template <class G, class Storage = constant_storage>
struct import_plan {
    static constexpr yacc_job<Storage> start() { return yacc_job<Storage>{imported_text<G>()}; }
};

template <class G, class Storage = constant_storage>
struct lowering_plan {
    static constexpr lowering_job<Storage> start() {
        if constexpr (G::rules.import == 0) {
            return {G::rules.entries, G::rules.size};
        } else {
            return {G::rules.entries, G::rules.size, finished<import_plan<G>>().result};
        }
    }
};

template <class G>
struct qualifying_plan {
    static constexpr auto start() { return qualifying_job{finished<lowering_plan<G>>().result}; }
};

template <class G>
using writing_plan =
    select<(finished<lowering_plan<G>>().result.qualifier_count > 0), qualifying_plan<G>, lowering_plan<G>>;

/// The grammar as it was written, before inlining.
template <class G>
consteval const auto& written_of() {
    return finished<writing_plan<table_owner<G>>>().result;
}

template <class G>
consteval bool may_have_several_starts() {
    for (const entry& each : G::rules.entries)
        if (each.kind == entry_kind::yacc || (each.kind == entry_kind::start && each.count > 1)) return true;
    return false;
}

/// The place of `Start` among the several start symbols of `G`; else -1. A symbol that only has the name of
/// one does not count, since its rules may have other values.
template <class G, const auto& Start>
consteval int place_among_starts() {
    if constexpr (may_have_several_starts<G>()) {
        using values = mp::mp_push_front<typename rules_type<G>::values, void>;
        constexpr int type{
            mp::mp_find<values, typename std::remove_cvref_t<decltype(Start)>::symbol_type>::value};
        const auto& written = written_of<G>();
        const auto& source = written.source;
        for (int index = 0; source.problem.empty() && source.start_count > 1 && index < source.start_count;
             ++index) {
            const symbol_binding& binding = written.bindings[source.starts[index]];
            if (source.name(source.starts[index]) == Start.mention.name.view() && binding.type == type &&
                (!binding.bound || binding.key == Start.mention.key))
                return index;
        }
    }
    return -1;
}

template <class G, const auto& Start, int ShiftReduce, int ReduceReduce>
    requires(place_among_starts<G, Start>() >= 0)
struct table_sharing<starting_at<G, Start, ShiftReduce, ReduceReduce>> {
    using owner = table_owner<G>;
    static constexpr int start = place_among_starts<G, Start>();
};

template <class G>
struct signatures_plan {
    static constexpr auto start() { return signatures_job{written_of<G>()}; }
};

template <class G>
consteval const auto& written_signatures_of() {
    return finished<signatures_plan<table_owner<G>>>().result;
}

template <class G>
struct inlining_plan {
    static constexpr auto start() { return inlining_job{written_of<G>(), written_signatures_of<G>()}; }
};

template <class G>
inline constexpr bool inlines = written_of<G>().has_wrappers;

template <class G>
consteval const auto& lowered_of() {
    return finished<
               std::conditional_t<inlines<G>, inlining_plan<table_owner<G>>, lowering_plan<table_owner<G>>>>()
        .result;
}

template <class G>
consteval const auto& signatures_of() {
    if constexpr (inlines<G>) {
        return finished<inlining_plan<table_owner<G>>>().rule_signatures;
    } else {
        return written_signatures_of<G>();
    }
}

template <class G>
struct numbering_plan {
    static constexpr auto start() { return numbering_job{lowered_of<G>().source}; }
};

template <class G>
consteval const auto& grammar_of() {
    return finished<numbering_plan<table_owner<G>>>().result;
}

template <class G>
struct first_sets_plan {
    static constexpr auto start() { return first_sets_job{grammar_of<G>()}; }
};

template <class G>
consteval const auto& first_sets_of() {
    return finished<first_sets_plan<table_owner<G>>>().result;
}

template <class G>
struct follow_sets_plan {
    static constexpr auto start() { return follow_sets_job{grammar_of<G>(), first_sets_of<G>()}; }
};

inline constexpr const char* too_large = "the automaton is too large to build at compile time";

template <class G>
struct lr0_plan {
    static constexpr int state_limit = lr0_state_limit(grammar_of<G>().item_count);

    static constexpr auto start() { return lr0_job{grammar_of<G>(), first_sets_of<G>(), state_limit}; }

    static constexpr message problem() {
        message text;
        if (last_stage<lr0_plan>::work().result.state_count() > state_limit) {
            write_lr0_limit(text, state_limit);
        } else if (!finishes<lr0_plan>) {
            text << too_large;
        }
        return text;
    }
};

template <class G, class Algorithm>
struct lookaheads_plan;

template <class G, class Algorithm>
struct split_plan {
    static constexpr message problem() {
        message text;
        if (!finishes<split_plan>)
            text << too_large << ";\nuse lalr1 or ielr1, which have fewer states than lr1";
        return text;
    }

    static constexpr auto start() {
        const auto& states = finished<lr0_plan<G>>().result;
        if constexpr (Algorithm::value == method::lr1) {
            return canonical_lr1_job{grammar_of<G>(), first_sets_of<G>(), states};
        } else {
            return ielr1_job{
                grammar_of<G>(), first_sets_of<G>(), states, finished<lookaheads_plan<G, lalr1>>(),
                std::is_same_v<Algorithm, lr1_verdict> ? merging::same_conflicts : merging::same_actions};
        }
    }
};

/// Whether a well-formed grammar's automaton is within the limits. If not, this is the compile error.
template <class G, class Algorithm>
consteval bool has_automaton() {
    if constexpr (!accepted<lr0_plan<table_owner<G>>>()) {
        return false;
    } else if constexpr (Algorithm::value > method::lalr1) {
        return accepted<split_plan<table_owner<G>, Algorithm>>();
    } else {
        return true;
    }
}

template <class G, class Algorithm>
consteval const auto& automaton_of() {
    return finished<std::conditional_t<(Algorithm::value > method::lalr1),
                                       split_plan<table_owner<G>, Algorithm>, lr0_plan<table_owner<G>>>>()
        .result;
}

template <class G, class Algorithm>
struct lookaheads_plan {
    static constexpr auto start() {
        const auto& states = automaton_of<G, Algorithm>();
        if constexpr (Algorithm::value == method::lr0) {
            return simple_lookaheads_job{grammar_of<G>(), states, first_sets_of<G>()};
        } else if constexpr (Algorithm::value == method::slr1) {
            return simple_lookaheads_job{grammar_of<G>(), states, finished<follow_sets_plan<G>>().result};
        } else {
            return lalr1_job{grammar_of<G>(), first_sets_of<G>(), states};
        }
    }
};

template <class G, class Algorithm>
struct resolution_plan {
    static constexpr auto start() {
        return resolution_job{grammar_of<G>(), automaton_of<G, Algorithm>(),
                              finished<lookaheads_plan<G, Algorithm>>().result};
    }
};

/// Where IELR(1) splits no state, its table is that of LALR(1).
template <class G, class Algorithm>
consteval bool is_lalr1_table() {
    if constexpr (Algorithm::value == method::ielr1) {
        return automaton_of<G, Algorithm>().state_count() == automaton_of<G, lalr1>().state_count();
    } else {
        return false;
    }
}

template <class G, class Algorithm>
consteval const auto& table_of() {
    return finished<resolution_plan<table_owner<G>,
                                    std::conditional_t<is_lalr1_table<G, Algorithm>(), lalr1, Algorithm>>>()
        .result;
}

template <class G>
consteval auto choose_algorithm() {
    if constexpr (requires { typename G::algorithm; }) {
        return typename G::algorithm{};
    } else if constexpr (!requires { requires G::rules.import != 0; }) {
        return lalr1{};
    } else {
        return type_at<mp::mp_list<lr0, slr1, lalr1, ielr1, lr1>,
                       static_cast<std::size_t>(default_method(written_of<G>().source))>{};
    }
}

/// The grammar's `algorithm`, or its yacc text's `%define lr.type`, or LALR(1).
template <class G>
using default_algorithm = decltype(choose_algorithm<G>());

} // namespace detail
} // namespace constlr
