// The rules on defining keys and tables, which no grammar can state.
#pragma once

#include "value.hpp"

#include <constlr/constlr.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace toml {

struct key {
    std::string last;
    std::vector<std::string> parents{};
    constlr::span where{};
};

/// Tables are destroyed by recursion, so their depth must have a bound.
inline constexpr std::size_t longest_key = 64;

inline constlr::fallible<key> longer_key(constlr::span where, key path, key part) {
    if (path.parents.size() + 1 == longest_key) return constlr::failure{"the key has more than 64 parts"};
    path.parents.push_back(std::exchange(path.last, std::move(part.last)));
    path.where = where;
    return path;
}

inline constlr::failure defined_twice(const std::string& name, const key& path) {
    return constlr::failure{"the key '", name, "' is already defined"}.at(path.where);
}

/// The value of that name; if there is none, a new table.
inline value& enter(table& parent, const std::string& name, origin how) {
    const auto [place, is_new] = parent.entries.try_emplace(name);
    if (is_new) place->second.data = table{{}, how};
    return place->second;
}

/// `path = content`, in a table.
inline constlr::fallible<> assign(table& target, key&& path, value&& content) {
    table* parent = &target;
    for (const std::string& name : path.parents) {
        parent = std::get_if<table>(&enter(*parent, name, origin::dotted_key).data);
        if (parent == nullptr || parent->origin == origin::header || parent->origin == origin::braces)
            return defined_twice(name, path);
        parent->origin = origin::dotted_key;
    }
    const auto [place, is_new] = parent->entries.try_emplace(std::move(path.last), std::move(content));
    if (!is_new) return defined_twice(place->first, path);
    return {};
}

class document {
public:
    table root;

    document() = default;
    document(const document&) = delete;
    document& operator=(const document&) = delete;
    ~document() = default;

    constlr::fallible<> add(key&& path, value&& content) {
        return assign(*current_, std::move(path), std::move(content));
    }

    /// `[path]`.
    constlr::fallible<> open_table(const key& path) {
        if (constlr::fallible<> found = open_parents(path); !found.has_value()) return found;
        current_ = std::get_if<table>(&enter(*current_, path.last, origin::path_of_header).data);
        if (current_ == nullptr || current_->origin != origin::path_of_header)
            return defined_twice(path.last, path);
        current_->origin = origin::header;
        return {};
    }

    /// `[[path]]`.
    constlr::fallible<> append_table(const key& path) {
        if (constlr::fallible<> found = open_parents(path); !found.has_value()) return found;
        const auto [place, is_new] = current_->entries.try_emplace(path.last);
        if (is_new) place->second.data = array{{}, true};
        array* const tables = std::get_if<array>(&place->second.data);
        if (tables == nullptr || !tables->is_open) return defined_twice(path.last, path);
        current_ = &tables->elements.emplace_back().data.emplace<table>();
        return {};
    }

private:
    constlr::fallible<> open_parents(const key& path) {
        current_ = &root;
        for (const std::string& name : path.parents) {
            value* next = &enter(*current_, name, origin::path_of_header);
            if (array* const tables = std::get_if<array>(&next->data); tables != nullptr && tables->is_open)
                next = &tables->elements.back();
            current_ = std::get_if<table>(&next->data);
            if (current_ == nullptr || current_->origin == origin::braces) return defined_twice(name, path);
        }
        return {};
    }

    table* current_ = &root;
};

} // namespace toml
