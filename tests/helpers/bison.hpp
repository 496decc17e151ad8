// Bison as an oracle: its table, from `bison --xml`, and a comparison with ours in every cell.
#pragma once

#include <constlr/table/analysis.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace helpers {

struct bison_state {
    /// By symbol: shifts and gotos; and the rules of the reductions that won their cells.
    std::map<std::string, int> targets;
    std::map<std::string, int> reductions;
    std::vector<std::string> errors;
};

struct bison_table {
    bool accepted = false;
    /// The useful rules, each as its left side and then its right side.
    std::vector<std::vector<std::string>> rules;
    std::map<int, bison_state> states;
    /// Zero also if the file's `%expect` kept Bison quiet.
    int shift_reduce = 0;
    int reduce_reduce = 0;
};

/// Runs Bison in a temporary folder of its own.
class bison {
public:
    bison() {
        std::random_device entropy;
        do {
            folder_ = std::filesystem::temp_directory_path() / ("constlr-bison-" + std::to_string(entropy()));
        } while (!std::filesystem::create_directory(folder_));
    }
    bison(const bison&) = delete;
    bison& operator=(const bison&) = delete;
    ~bison() { std::filesystem::remove_all(folder_); }

    [[nodiscard]] bool installed() const { return run("--version"); }

    /// `type` is a value of `lr.type`. Without default reductions, every cell is spelled out.
    [[nodiscard]] bison_table table(const std::string& text, const std::string& type) const {
        std::ofstream{folder_ / "input.y", std::ios::binary} << text;
        bison_table result;
        // This variable is an error unless a header is written, and a header is one in Java.
        const std::string header = has(text, "api.header.include") ? " --header" : "";
        result.accepted =
            run("--xml=table.xml -Flr.default-reduction=accepting -Flr.type=" + type + header + " input.y");
        if (!result.accepted) return result;
        std::ifstream log{folder_ / "log"};
        for (std::string line; std::getline(log, line);) {
            const std::string count = between(line, "warning: ", ' ');
            if (line.ends_with("[-Wconflicts-sr]")) result.shift_reduce = std::stoi(count);
            if (line.ends_with("[-Wconflicts-rr]")) result.reduce_reduce = std::stoi(count);
        }
        std::ifstream xml{folder_ / "table.xml"};
        read_rules(xml, result);
        read_states(xml, result);
        return result;
    }

private:
    [[nodiscard]] bool run(const std::string& arguments) const {
        const std::string command =
            "cd '" + folder_.string() + "' && LC_ALL=C bison " + arguments + " >log 2>&1";
        return std::system(command.c_str()) == 0;
    }

    static std::string between(const std::string& line, std::string_view before, char after) {
        const std::size_t found = line.find(before);
        if (found == std::string::npos) return {};
        const std::size_t first = found + before.size();
        return line.substr(first, line.find(after, first) - first);
    }

    static bool has(const std::string& line, std::string_view part) {
        return line.find(part) != std::string::npos;
    }

    // Bison writes one element on each line.
    static void read_rules(std::istream& xml, bison_table& table) {
        for (std::string line; std::getline(xml, line) && !has(line, "useless-in-grammar");) {
            if (has(line, "</rules>")) return;
            if (has(line, "<lhs>")) table.rules.push_back({between(line, "<lhs>", '<')});
            if (has(line, "<symbol>")) table.rules.back().push_back(between(line, "<symbol>", '<'));
        }
    }

    static void read_states(std::istream& xml, bison_table& table) {
        int state = 0;
        for (std::string line; std::getline(xml, line);) {
            if (has(line, "<state ")) state = std::stoi(between(line, "number=\"", '"'));
            const std::string symbol = between(line, " symbol=\"", '"');
            if (symbol.empty()) continue;
            bison_state& row = table.states[state];
            if (has(line, "<transition ")) row.targets[symbol] = std::stoi(between(line, " state=\"", '"'));
            if (has(line, "<error ")) row.errors.push_back(symbol);
            if (has(line, "enabled=\"true\"") && symbol != "$default")
                row.reductions[symbol] = std::stoi(between(line, " rule=\"", '"'));
        }
    }

    std::filesystem::path folder_;
};

/// Compares two tables up to the numbering of states. Symbols are matched by their places in the rules.
class table_comparison {
public:
    /// The first difference; empty if there is none.
    std::string difference;

    table_comparison(const constlr::detail::analysis& ours, bison_table theirs)
        : ours_{ours}, theirs_{std::move(theirs)} {
        if (!match_rules()) {
            difference = "the useful rules differ";
            return;
        }
        match_state(constlr::detail::initial_state, 0);
        while (!pending_.empty() && difference.empty()) {
            const constlr::detail::state_id state = pending_.back();
            pending_.pop_back();
            compare_row(state, theirs_.states[their_state_[state]]);
        }
        if (difference.empty() && static_cast<int>(their_state_.size()) != ours.table.state_count)
            difference = "we count states that cannot be reached";
    }

private:
    using symbol_id = constlr::detail::symbol_id;

    bool match_symbol(symbol_id symbol, const std::string& name) {
        return their_symbol_.emplace(symbol, name).first->second == name &&
               our_symbol_.emplace(name, symbol).first->second == symbol;
    }

    bool match_rules() {
        const auto& grammar = ours_.grammar;
        match_symbol(constlr::detail::end_of_input, theirs_.rules.front().back());
        theirs_.rules.front().pop_back();
        // The rule of a midway follows the rule that has it, but in Bison it comes before.
        std::vector<int> order;
        for (int rule = 0; rule < grammar.rule_count; ++rule) {
            const bool is_midway = rule > 0 && grammar.declaration(grammar.rules[rule].left).helper ==
                                                   constlr::detail::helper_kind::midway;
            if (grammar.rules[rule].useful) order.insert(order.end() - (is_midway ? 1 : 0), rule);
        }
        std::size_t number = 0;
        for (const int rule : order) {
            if (number == theirs_.rules.size()) return false;
            their_rule_[rule] = static_cast<int>(number);
            const std::vector<std::string>& symbols = theirs_.rules[number++];
            if (static_cast<int>(symbols.size()) != grammar.rules[rule].length + 1 ||
                !match_symbol(grammar.rules[rule].left, symbols.front()))
                return false;
            int item = grammar.rules[rule].item;
            for (std::size_t position = 1; position < symbols.size(); ++position)
                if (!match_symbol(grammar.after_dot[item++], symbols[position])) return false;
        }
        return number == theirs_.rules.size();
    }

    bool match_state(constlr::detail::state_id state, int theirs) {
        const auto [entry, added] = their_state_.emplace(state, theirs);
        if (added) pending_.push_back(state);
        return entry->second == theirs && our_state_.emplace(theirs, state).first->second == state;
    }

    void compare_row(constlr::detail::state_id state, bison_state& row) {
        for (const std::string& symbol : row.errors) row.reductions.erase(symbol);
        for (const auto& [symbol, name] : their_symbol_) {
            if (same_cell(state, symbol, row, name)) continue;
            difference = "Bison's state " + std::to_string(their_state_[state]) + " differs at " + name;
            return;
        }
    }

    bool same_cell(constlr::detail::state_id state, symbol_id symbol, const bison_state& row,
                   const std::string& name) {
        const auto target = row.targets.find(name);
        const auto reduction = row.reductions.find(name);
        const bool moves = target != row.targets.end();
        if (!ours_.grammar.is_terminal(symbol)) {
            const constlr::detail::state_id next = ours_.states.successor(state, symbol);
            return next == constlr::detail::no_state ? !moves : moves && match_state(next, target->second);
        }
        const constlr::detail::table_action action = ours_.table.action(state, symbol);
        switch (action.kind) {
        case constlr::action_kind::accept: return moves;
        case constlr::action_kind::shift: return moves && match_state(action.target, target->second);
        case constlr::action_kind::reduce:
            return !moves && reduction != row.reductions.end() &&
                   reduction->second == their_rule_[action.rule];
        default: return !moves && reduction == row.reductions.end();
        }
    }

    const constlr::detail::analysis& ours_;
    bison_table theirs_;
    std::map<symbol_id, std::string> their_symbol_;
    std::map<std::string, symbol_id> our_symbol_;
    std::map<int, int> their_rule_;
    std::map<int, int> their_state_;
    std::map<int, int> our_state_;
    std::vector<constlr::detail::state_id> pending_;
};

} // namespace helpers
