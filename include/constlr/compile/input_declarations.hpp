// Lowers the declarations about the lexer and about a user's tokens. A function that is given a `header`
// reads the operands that follow that entry.
#pragma once

#include <constlr/compile/entry_reader.hpp>

namespace constlr::detail {

template <storage Storage>
constexpr void lower_conversion(entry_reader<Storage>& reader, const entry& header) {
    const declared_id terminal = reader.read_symbol();
    symbol_binding& binding = reader.result.bindings[terminal];
    if (binding.type == 0)
        reader.complain() << "the terminal " << reader.result.source.name(terminal)
                          << " has a conversion, but no value\ndeclare it as terminal<its value type>";
    if (binding.second_conversion != 0)
        reader.complain() << "the terminal " << reader.result.source.name(terminal)
                          << " has more than two conversions";
    (binding.conversion == 0 ? binding.conversion : binding.second_conversion) = header.action;
}

template <storage Storage>
constexpr void lower_bind(entry_reader<Storage>& reader, const entry& header) {
    reader.result.kinds[reader.result.kind_count++] = {header.key, reader.read_symbol()};
}

template <storage Storage>
constexpr void lower_reclassify(entry_reader<Storage>& reader, const entry& header) {
    const reclassification added{reader.read_symbol(), reader.read_symbol(), header.action};
    reader.result.reclassifications[reader.result.reclassification_count++] = added;
}

template <storage Storage>
constexpr void lower_fallback(entry_reader<Storage>& reader, const entry& header) {
    const declared_id identifier = reader.read_symbol();
    for (int index = 0; index < header.count; ++index) reader.read_binding().fallback = identifier;
    reader.result.has_fallback = true;
}

template <storage Storage>
constexpr void lower_ignore_case(entry_reader<Storage>& reader, const entry& header) {
    if (header.count == 0) reader.result.literals_ignore_case = true;
    reader.mark_symbols(header.count, &symbol_binding::ignore_case);
}

template <storage Storage>
constexpr void lower_contextual(entry_reader<Storage>& reader, const entry& header) {
    reader.result.has_contextual = true;
    if (header.count == 0) reader.result.all_contextual = true;
    reader.mark_symbols(header.count, &symbol_binding::contextual);
}

template <storage Storage>
constexpr void lower_reserved(entry_reader<Storage>& reader, const entry& header) {
    for (int index = 0; index < header.count; ++index) {
        symbol_binding& keyword = reader.read_binding();
        keyword.reserved = keyword.stands_alone = true;
    }
}

/// Reads a terminal whose tokens come from the declaration named `maker`, and not from a pattern.
template <storage Storage>
constexpr symbol_binding& read_without_pattern(entry_reader<Storage>& reader, const char* maker) {
    const declared_id terminal = reader.read_symbol();
    symbol_binding& binding = reader.result.bindings[terminal];
    if (binding.pattern != no_text || binding.kind != entry_kind::terminal)
        reader.complain() << "the terminal " << reader.result.source.name(terminal) << " comes from " << maker
                          << ", so it must be declared without a pattern";
    return binding;
}

template <storage Storage>
constexpr void lower_scan(entry_reader<Storage>& reader, const entry& header) {
    symbol_binding& terminal = read_without_pattern(reader, "scan");
    if (terminal.finder == 0) ++reader.result.scan_count;
    terminal.finder = header.action;
}

template <storage Storage>
constexpr void lower_indentation(entry_reader<Storage>& reader, const entry& header) {
    if (reader.result.has_indentation) reader.complain() << "a grammar can have only one indentation";
    reader.result.has_indentation = true;
    read_without_pattern(reader, "indentation").layout = layout_role::newline;
    read_without_pattern(reader, "indentation").layout = layout_role::indent;
    read_without_pattern(reader, "indentation").layout = layout_role::dedent;
    for (int pair = 0; pair < header.count; ++pair) {
        reader.read_binding().layout = layout_role::opens;
        reader.read_binding().layout = layout_role::closes;
    }
}

template <storage Storage>
constexpr void lower_encoding(entry_reader<Storage>& reader, const entry& header) {
    const auto declared = static_cast<input_encoding>(header.key);
    if (reader.result.encoding != input_encoding::undeclared && reader.result.encoding != declared)
        reader.complain() << "a grammar cannot have both reads_bytes() and reads_utf8()";
    reader.result.encoding = declared;
}

template <storage Storage>
constexpr void lower_fragment(entry_reader<Storage>& reader, const entry& header) {
    auto& result = reader.result;
    reader.effort += header.pattern.size + result.fragment_count;
    const pattern_fragment added{reader.intern(header.name), reader.intern(header.pattern)};
    for (int index = 0; index < result.fragment_count; ++index)
        if (result.fragments[index].name == added.name && result.fragments[index].pattern != added.pattern)
            reader.complain() << "two different fragments have the name " << header.name.view();
    result.fragments[result.fragment_count++] = added;
}

/// The number of a lexer mode, which is added if it is new.
template <storage Storage>
constexpr int mode_named(entry_reader<Storage>& reader, static_text text) {
    auto& result = reader.result;
    const text_id name = reader.intern(text);
    int mode = 0;
    while (mode < result.mode_count && result.modes[mode] != name) ++mode;
    if (mode == result.mode_count) result.modes[result.mode_count++] = name;
    return mode;
}

/// Reads a terminal or skip with the effects written around it. It is `listed` if it is an operand of a mode.
template <storage Storage>
constexpr void lower_mode_member(entry_reader<Storage>& reader, int mode, bool listed) {
    auto& result = reader.result;
    mode_member member{mode, declared_end_of_input, no_text, 0, false, -1, 0, declared_end_of_input, {}};
    while (is_match_effect(reader.peek().kind)) {
        const entry& effect = reader.take();
        if (effect.kind == entry_kind::push) member.pushes = mode_named(reader, effect.name);
        if (effect.kind == entry_kind::pop) member.pops = true;
        if (effect.kind == entry_kind::extend) member.find_end = effect.action;
        if (effect.kind == entry_kind::observe) member.observer = effect.action;
    }
    if (reader.peek().kind == entry_kind::skip && reader.peek().count == 1) {
        reader.take();
        member.kept = reader.read_symbol();
        member.skip_pattern = result.bindings[member.kept].pattern;
        member.skip_place = {result.bindings[member.kept].key, result.bindings[member.kept].file};
        if (member.skip_pattern == no_text)
            reader.complain() << "the terminal " << result.source.name(member.kept)
                              << " is skipped, so it needs a pattern";
        // It is no token in the initial mode, unless that lists it.
        result.bindings[member.kept].listed = result.keeps_skips = true;
    } else if (reader.peek().kind == entry_kind::skip) {
        reader.effort += reader.peek().pattern.size;
        member.skip_place = {reader.peek().key, reader.peek().file};
        member.skip_pattern = reader.intern(reader.take().pattern);
    } else {
        member.terminal = reader.read_symbol();
        if (member.observer != 0)
            reader.complain() << "the conversion of " << result.source.name(member.terminal)
                              << " must stand on its own: terminal >> function";
        if (member.find_end != 0) result.bindings[member.terminal].find_end = member.find_end;
        if (!listed && !member.pops && member.pushes < 0) return;
        result.bindings[member.terminal].listed = true;
    }
    result.members[result.member_count++] = member;
}

template <storage Storage>
constexpr void lower_mode(entry_reader<Storage>& reader, const entry& header) {
    const int mode = mode_named(reader, header.name);
    for (int index = 0; index < header.count; ++index) lower_mode_member(reader, mode, true);
}

} // namespace constlr::detail
