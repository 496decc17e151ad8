// Wraps a source of tokens in those that the grammar needs. From the inside out, they are for `fallback`; for
// `same_line`, `adjacent` and `except`; for `implied`; and for `explore`.
#pragma once

#include <constlr/parser/input/exploring.hpp>
#include <constlr/parser/input/fallback.hpp>
#include <constlr/parser/input/implying.hpp>
#include <constlr/parser/input/spacing.hpp>

namespace constlr::detail {

template <class G, class Source>
using with_spacing = select<lexes<Source> && (tracks_gaps<G> || lowered_of<G>().excepted_count > 0),
                            spacing_source<G, Source>, Source>;

template <class G, class Source>
using with_implied = select<(lowered_of<G>().implied_count > 0), implying_source<G, Source>, Source>;

template <class G, class Source>
using with_exploring = select<explores<G>, exploring_source<G, Source>, Source>;

template <class G, class Source>
using refined_source = with_exploring<G, with_implied<G, with_spacing<G, with_fallback<G, Source>>>>;

} // namespace constlr::detail
