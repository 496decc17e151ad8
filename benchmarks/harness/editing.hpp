// What bench-editing asks of a parser, ours or a peer.
#pragma once

#include "harness/checksum.hpp"

#include <algorithm>
#include <cstddef>
#include <ctime>
#include <string>
#include <string_view>
#include <vector>

namespace editing {

/// A function's node, with a checksum of all below it that does not depend on where it stands.
struct function_node {
    std::size_t begin;
    std::size_t end;
    checksum shape = 0;

    void add(std::string_view name, std::size_t depth, std::size_t from, std::size_t to) {
        for (const char letter : name) shape = mix(shape, static_cast<unsigned char>(letter));
        // An empty node at the start may stand at the end of the token before the function.
        for (const std::size_t number : {depth, std::max(from, begin) - begin, std::max(to, begin) - begin})
            shape = mix(shape, static_cast<checksum>(number));
    }

    friend bool operator==(const function_node&, const function_node&) = default;
};

/// Gathers the functions of a tree, from its nodes in preorder.
class function_finder {
public:
    void visit(bool is_function, std::string_view name, std::size_t depth, std::size_t from, std::size_t to) {
        while (!open_.empty() && open_.back().depth >= depth) open_.pop_back();
        if (is_function) {
            open_.push_back({found_.size(), depth});
            found_.push_back({from, to});
        }
        for (const open_function& outer : open_) found_[outer.index].add(name, depth - outer.depth, from, to);
    }

    [[nodiscard]] const std::vector<function_node>& found() const { return found_; }

private:
    struct open_function {
        std::size_t index;
        std::size_t depth;
    };

    std::vector<function_node> found_;
    std::vector<open_function> open_;
};

/// One parse of one text.
struct reading {
    bool has_tree = false;
    std::size_t errors = 0;
    std::vector<function_node> functions;
    double seconds = 0;
};

/// Processor time, which other programs disturb less than the time of day.
double seconds_for(auto work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// Another parser of Python. It gets the texts in the order in which an editor would have them.
struct peer {
    const char* name;
    reading (*read)(const std::string& text);
};

/// Those that are linked in.
inline std::vector<peer>& peers() {
    static std::vector<peer> all;
    return all;
}

} // namespace editing
