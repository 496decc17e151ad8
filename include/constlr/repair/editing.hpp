// What a repair does to an input: it goes back and forth in it, and pretends that tokens were or were not
// there.
#pragma once

#include <constlr/parser/input/text_input.hpp>
#include <constlr/parser/input/token_input.hpp>
#include <constlr/staging/heap_storage.hpp>

#include <cstddef>

namespace constlr::detail {

/// All that an input remembers at one place, as a sequence of numbers. Equal places have the same `place_id`.
using place_pool = sequence_pool<heap_storage, std::size_t>;
enum place_id : int {};

template <class Source>
class input_editor;

template <class G, class Reference>
class input_editor<array_input<G, Reference, false>> {
public:
    using source_type = array_input<G, Reference, false>;
    static constexpr bool asks_parser = false;

    constexpr explicit input_editor(source_type& source) : source_{&source}, start_{source.position} {}

    /// How far the input has come, in about the bytes that a text would have.
    [[nodiscard]] constexpr std::size_t progress() const {
        return 4 * static_cast<std::size_t>(source_->position - start_);
    }
    [[nodiscard]] static constexpr std::size_t size_of_place() { return 1; }

    constexpr place_id save(place_pool& places) const {
        places.values[places.size++] = progress() / 4;
        return place_id{places.intern()};
    }

    constexpr void restore(const place_pool& places, place_id place) {
        source_->position = start_ + places.values[places.begin[place]];
    }

    [[nodiscard]] static constexpr bool has_fault(std::size_t /*terminal*/) { return false; }
    [[nodiscard]] static constexpr bool has_effect(std::size_t /*terminal*/) { return false; }
    [[nodiscard]] static constexpr std::size_t insertion_offset(span next) { return next.begin; }
    constexpr void unread(std::size_t /*terminal*/) {}
    constexpr void erase(std::size_t /*terminal*/) { source_->consume(source_->position); }
    constexpr void insert(std::size_t /*terminal*/) {}

private:
    source_type* source_;
    typename source_type::position_type start_;
};

template <class G, class State>
class input_editor<text_input<G, State, false>> {
public:
    using source_type = text_input<G, State, false>;
    static constexpr bool asks_parser = text_reader<G, State, false>::asks_parser;

    constexpr explicit input_editor(source_type& source)
        : source_{&source}, state_{source.reader.state}, start_{source.position} {}

    [[nodiscard]] constexpr std::size_t progress() const {
        return static_cast<std::size_t>(source_->position - start_);
    }

    [[nodiscard]] constexpr std::size_t size_of_place() const {
        std::size_t size = 4;
        if constexpr (State::has_modes) size += 4 * state_->modes.size();
        if constexpr (State::indents) size += 3 * state_->levels.size();
        return size;
    }

    constexpr place_id save(place_pool& places) const {
        transfer([&](auto& number) { places.values[places.size++] = static_cast<std::size_t>(number); });
        return place_id{places.intern()};
    }

    constexpr void restore(const place_pool& places, place_id place) {
        int next = places.begin[place];
        transfer([&]<class Number>(Number& number) { number = static_cast<Number>(places.values[next++]); });
        source_->reader.trouble = lexer_fault::none;
    }

    constexpr void restart() {
        source_->position = start_;
        source_->reader.forget();
        state_->clear();
    }

    /// Whether the token just read is invalid for a cause that reading it again would not show.
    [[nodiscard]] constexpr bool has_fault(std::size_t terminal) const {
        return terminal == lookaheads_of<G>::invalid && source_->reader.trouble != lexer_fault::none;
    }

    /// Whether a token can change how the text after it is read.
    [[nodiscard]] static constexpr bool has_effect(std::size_t terminal) {
        return State::has_modes || layout_of<G>.at[terminal] != layout_role::none;
    }

    /// The offset for a token that is inserted before `next`. It is the lexer's position, before any skipped
    /// text, because the new token may change how that text is read. At the start of a line it is after the
    /// indentation.
    [[nodiscard]] constexpr std::size_t insertion_offset([[maybe_unused]] span next) const {
        if constexpr (State::indents) {
            if (state_->line.stage != line_progress::after_first_token) return next.begin;
        }
        return source_->where(source_->position).end;
    }

    /// Goes back to before the token just read.
    constexpr void unread([[maybe_unused]] std::size_t terminal) {
        source_->reader.unread(source_->position);
        if constexpr (State::indents) {
            const layout_role role = layout_of<G>.at[terminal];
            if (role == layout_role::newline) state_->line.stage = line_progress::after_first_token;
            if (role == layout_role::indent) --state_->levels.top;
            if (role == layout_role::dedent) ++state_->levels.top;
            uncount(role);
        }
    }

    /// Undoes the effects of the token just read, and stays after it.
    constexpr void erase([[maybe_unused]] std::size_t terminal) {
        const char* start = source_->position;
        source_->reader.unread(start);
        if constexpr (State::indents) {
            if (layout_of<G>.at[terminal] == layout_role::indent) state_->levels.top[-1].is_silent = true;
            uncount(layout_of<G>.at[terminal]);
        }
    }

    /// Has the effects of a token that is not there.
    constexpr void insert([[maybe_unused]] std::size_t terminal) {
        if constexpr (State::has_modes) {
            for (const mode_change& change : mode_changes.at) {
                if (change.mode != state_->mode() ||
                    static_cast<std::size_t>(change.effect.terminal) != terminal)
                    continue;
                source_->reader.pretend(change.effect, source_->position);
                break;
            }
        }
        if constexpr (State::indents) {
            const layout_role role = layout_of<G>.at[terminal];
            indentation_filter<G>::count(state_->line, role);
            auto& levels = state_->levels;
            const indent_width current = levels.top == levels.base ? indent_width{} : levels.top[-1];
            // The block lasts to the end of this line.
            if (role == layout_role::indent && (levels.top != levels.limit || levels.grow()))
                *levels.top++ = {current.wide + 1, current.narrow + 1, false};
            if (role == layout_role::dedent && levels.top != levels.base) levels.top[-1].is_silent = true;
        }
    }

private:
    struct mode_change {
        int mode;
        match_effect effect;
    };

    static constexpr auto mode_changes = [] {
        constant_array<mode_change, lowered_of<G>().member_count> made{};
        for (int index = 0; index < lowered_of<G>().member_count; ++index) {
            const mode_member member = lowered_of<G>().members[index];
            made.at[index] = {member.mode,
                              {grammar_of<G>().symbol_of[member.terminal], 0, member.pops, member.pushes, 0}};
        }
        return made;
    }();

    constexpr void uncount(layout_role role) {
        if (role == layout_role::opens) --state_->line.depth;
        if (role == layout_role::closes && !state_->line.was_stray) ++state_->line.depth;
    }

    /// Calls `visit` with each number of the current place, to read or to change it. A stack never shrinks
    /// its storage, so there is room for any size that it once had.
    template <class Visit>
    constexpr void transfer(Visit visit) const {
        const auto visit_all = [&](auto&... numbers) { (visit(numbers), ...); };
        [[maybe_unused]] const auto resize = [&](auto& entries) {
            std::size_t size = entries.size();
            visit(size);
            entries.top = entries.base + size;
        };
        std::size_t offset = progress();
        visit_all(offset);
        source_->position = start_ + offset;
        if constexpr (State::has_modes) {
            resize(state_->modes);
            for (mode_entry* open = state_->modes.base; open != state_->modes.top; ++open)
                visit_all(open->mode, open->by_skip, open->opening.begin, open->opening.end);
        }
        if constexpr (State::indents) {
            resize(state_->levels);
            for (indent_width* level = state_->levels.base; level != state_->levels.top; ++level)
                visit_all(level->wide, level->narrow, level->is_silent);
            line_progress& line = state_->line;
            visit_all(line.stage, line.width.wide, line.width.narrow, line.is_checked, line.depth);
        }
    }

    source_type* source_;
    State* state_;
    const char* start_;
};

} // namespace constlr::detail
