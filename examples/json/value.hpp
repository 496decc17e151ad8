// A JSON tree. Nothing here recurses, so a tree may be as deep as memory allows.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace json {

struct value;
struct member;

using array = std::vector<value>;
/// In the order of the text. A name that comes twice is there twice.
using object = std::vector<member>;

/// A number as it was written. JSON sets no limit on range or precision, so any conversion could lose
/// something. That is left to the caller, who knows which type it needs.
struct number {
    std::string_view text;
};

struct value {
    std::variant<std::nullptr_t, bool, number, std::string, array, object> content;

    value() = default;
    template <class Content>
        requires std::is_constructible_v<decltype(content), Content>
    value(Content from) : content{std::move(from)} {}
    value(value&&) = default;
    value& operator=(value&&) = default;
    ~value();

    /// The content, if it is a `Content`; else null.
    template <class Content>
    [[nodiscard]] const Content* get() const {
        return std::get_if<Content>(&content);
    }

    /// The number of its elements or members.
    [[nodiscard]] std::size_t size() const;

private:
    void move_branches_to(array& orphans);
};

struct member {
    std::string name;
    json::value value;
};

inline std::size_t value::size() const {
    if (const auto* elements = get<array>()) return elements->size();
    if (const auto* members = get<object>()) return members->size();
    return 0;
}

inline void value::move_branches_to(array& orphans) {
    if (auto* elements = std::get_if<array>(&content)) {
        for (value& element : *elements)
            if (element.size() > 0) orphans.push_back(std::move(element));
    } else if (auto* members = std::get_if<object>(&content)) {
        for (member& entry : *members)
            if (entry.value.size() > 0) orphans.push_back(std::move(entry.value));
    }
}

// The implicit destructor would recurse. This one first takes the tree apart into flat pieces.
inline value::~value() {
    if (size() == 0) return;
    array orphans;
    move_branches_to(orphans);
    while (!orphans.empty()) {
        value orphan = std::move(orphans.back());
        orphans.pop_back();
        orphan.move_branches_to(orphans);
    }
}

/// Visits a tree in the order of its text. Each value gets `enter(value, name)`, where the name is
/// null outside an object, and after its children `leave(value)`.
template <class Enter, class Leave>
void walk(const value& root, Enter enter, Leave leave) {
    struct place {
        const value* parent;
        std::size_t next;
    };
    enter(root, nullptr);
    for (std::vector<place> path{{&root, 0}}; !path.empty();) {
        const value& parent = *path.back().parent;
        const std::size_t index = path.back().next++;
        if (index == parent.size()) {
            leave(parent);
            path.pop_back();
        } else if (const auto* members = parent.get<object>()) {
            enter((*members)[index].value, &(*members)[index].name);
            path.push_back({&(*members)[index].value, 0});
        } else {
            const value& element = std::get<array>(parent.content)[index];
            enter(element, nullptr);
            path.push_back({&element, 0});
        }
    }
}

} // namespace json
