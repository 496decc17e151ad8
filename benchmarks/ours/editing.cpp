// The trees that `repair` gives while statements are typed into real files, and lines are deleted.
//
// usage: bench-editing [--count N] [--seed N] [--show] FILE...   where each ends in .py, or else is Lua
//
// In each language N statements are typed, 24 by default, and 5 N lines are deleted. `--show` prints each
// text that fails or is slow. Without tree-sitter, this file builds alone:
//
//     g++ -std=c++20 -O2 -Iinclude -Iexamples -Itests -Ibenchmarks benchmarks/ours/editing.cpp -o editing
//     ./editing /usr/lib/python3.11/*.py /usr/share/nmap/nselib/*.lua
#include "harness/editing.hpp"

#include "lua/grammar.hpp"
#include "python/grammar.hpp"

#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <algorithm>
#include <cstddef>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <random>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace {

using editing::function_node;
using editing::reading;

constexpr std::size_t smallest_file = 20'000;
constexpr std::size_t most_errors = 2;
constexpr double slow_ratio = 3;

struct python_language {
    using grammar = python::grammar;
    static constexpr std::string_view title = "Python";
    static constexpr std::string_view function_word = "def";
    static constexpr std::string_view word_before = "async";
    static constexpr std::string_view empty_statement = "pass";
    static constexpr std::string_view statements[] = {"foo(a, [b, c])",
                                                      "message = \"not found: %s\" % name",
                                                      "if x is None:\n    return []",
                                                      "for key, value in table.items():\n    print(key)",
                                                      "def area(self, scale=1):\n    return self.w * scale",
                                                      "options = {'size': (1, 2), 'on': True}",
                                                      "with open(path) as f:\n    data = f.read()",
                                                      "squares = [n * n for n in range(9) if n]",
                                                      "try:\n    run()\nexcept OSError as e:\n    log(e)",
                                                      R"("""Says what it does.""")",
                                                      "class Point(Base):\n    x = 0",
                                                      "from os.path import join, split",
                                                      "total = add(first[0],\n    rest[1:])",
                                                      "while i < len(s):\n    i += 1",
                                                      "rows.sort(key=lambda r: f'{r.id}')"};
};

struct lua_language {
    using grammar = lua::grammar;
    static constexpr std::string_view title = "Lua";
    static constexpr std::string_view function_word = "function";
    static constexpr std::string_view word_before = "local";
    static constexpr std::string_view empty_statement = "do end";
    static constexpr std::string_view statements[] = {"foo(a, {b, c})",
                                                      "local message = \"not found: \" .. name",
                                                      "if x == nil then\n  return {}\nend",
                                                      "for key, value in pairs(t) do\n  print(key)\nend",
                                                      "local function area(w, h)\n  return w * h\nend",
                                                      "options = {size = {1, 2}, ['on'] = true}",
                                                      "local ok, data = file:read('*a')",
                                                      "for i = 1, #list do\n  sum = sum + list[i]\nend",
                                                      "table.sort(t, function(a, b) return a < b end)",
                                                      "--[[ Says what it does. ]]",
                                                      "function M.reset(self)\n  self.n = 0\nend",
                                                      "local usage = [[run FILE]]",
                                                      "if a then\n  f()\nelse\n  g()\nend",
                                                      "while i < n do\n  i = i + 1\nend",
                                                      "repeat\n  n = n // 2\nuntil n == 0"};
};

struct settings {
    std::size_t count = 24;
    unsigned long seed = 1;
    bool show = false;
};

struct file {
    std::string path;
    std::string text;
};

/// Whole lines that are put in or taken out.
struct change {
    std::size_t offset;
    std::size_t removed;
    std::string inserted;

    [[nodiscard]] std::string applied_to(std::string text) const {
        return text.replace(offset, removed, inserted);
    }
};

/// A line, without its line end.
struct line {
    std::size_t offset;
    std::string_view indentation;
    std::string_view rest;
};

std::vector<line> lines_with_text(std::string_view text) {
    std::vector<line> all;
    for (std::size_t at = 0, end = 0; (end = text.find('\n', at)) != std::string_view::npos; at = end + 1) {
        const std::size_t first = text.find_first_not_of(" \t\r", at);
        if (first < end) all.push_back({at, text.substr(at, first - at), text.substr(first, end - first)});
    }
    return all;
}

/// Types above a line, and indents as that is indented.
change typed_above(const line& place, std::string_view letters) {
    std::string inserted{place.indentation};
    for (const char letter : letters)
        inserted.append(1, letter).append(letter == '\n' ? place.indentation : "");
    return {place.offset, 0, inserted + '\n'};
}

/// Whether each function that does not hold the change is still there, and the same but for its place.
bool keeps_functions(const reading& clean, const change& made, const reading& edited) {
    return edited.has_tree && std::ranges::all_of(clean.functions, [&](function_node wanted) {
               if (wanted.begin < made.offset + made.removed && made.offset < wanted.end) return true;
               if (wanted.begin >= made.offset) {
                   wanted.begin += made.inserted.size() - made.removed;
                   wanted.end += made.inserted.size() - made.removed;
               }
               return std::ranges::find(edited.functions, wanted) != edited.functions.end();
           });
}

/// How one parser did on one text.
struct verdict {
    bool is_typed;
    bool is_wrong;
    bool has_tree;
    bool has_few_errors;
    bool is_intact;
    double ratio;
};

void print_row(std::string_view title, std::vector<verdict> all, auto is_counted) {
    std::erase_if(all, [&](const verdict& one) { return !is_counted(one); });
    if (all.empty()) return;
    const auto print_share = [&](auto holds) {
        std::cout << std::setw(9) << std::setprecision(1)
                  << 100 * static_cast<double>(std::ranges::count_if(all, holds)) /
                         static_cast<double>(all.size())
                  << '%';
    };
    std::cout << "  " << std::left << std::setw(12) << title << std::right << std::setw(6) << all.size();
    print_share(&verdict::has_tree);
    print_share(&verdict::has_few_errors);
    print_share(&verdict::is_intact);
    print_share([](const verdict& one) { return one.has_few_errors && one.is_intact; });
    std::ranges::sort(all, {}, &verdict::ratio);
    std::cout << std::setprecision(2) << std::setw(10) << all[all.size() / 2].ratio << std::setw(10)
              << all[all.size() * 95 / 100].ratio << '\n';
}

void print_table(std::string_view parser, const std::vector<verdict>& all) {
    std::cout << std::fixed << parser << "\n               texts      tree  errors<3    intact      both"
              << "    median      95th\n";
    print_row("typing", all, [](const verdict& one) { return one.is_typed; });
    print_row("deleting", all, [](const verdict& one) { return !one.is_typed; });
    print_row("together", all, [](const verdict& /*one*/) { return true; });
    print_row("wrong only", all, [](const verdict& one) { return one.is_wrong; });
}

template <class Language>
class trial {
    using grammar = typename Language::grammar;

public:
    trial(std::vector<file> files, const settings& chosen, std::vector<editing::peer> peers)
        : files_{std::move(files)}, chosen_{chosen}, random_{chosen.seed}, peers_{std::move(peers)},
          verdicts_(1 + peers_.size()) {
        std::erase_if(files_, [](const file& one) {
            return one.text.size() < smallest_file || !is_valid(one.text) || read(one.text).functions.empty();
        });
    }

    void run() {
        if (files_.empty()) return;
        for (std::size_t round = 0; round < chosen_.count; ++round) {
            const file& source = pick(files_);
            type_statement(source, round);
            const std::vector<line> lines = lines_with_text(source.text);
            for (int deleted = 0; deleted < 5; ++deleted) {
                const line& victim = pick(lines);
                judge(source, {{victim.offset, victim.indentation.size() + victim.rest.size() + 1, ""}});
            }
        }
        std::cout << '\n'
                  << Language::title << ", drawn from " << files_.size() << " files of at least "
                  << smallest_file / 1000 << " kB. Times are ratios to our parse_tree of the clean file.\n";
        print_table("constlr", verdicts_[0]);
        for (std::size_t index = 0; index < peers_.size(); ++index)
            print_table(peers_[index].name, verdicts_[index + 1]);
    }

private:
    static bool is_valid(const std::string& text) { return constlr::parse_tree<grammar>(text).has_value(); }

    static auto repaired(const std::string& text, auto... options) {
        return constlr::parse_tree<grammar>(text, constlr::repair{}, options...);
    }

    static bool is_function(constlr::tree_node node) {
        for (const constlr::tree_node child : node.children())
            if (!child.is_token() || child.text() != Language::word_before)
                return child.is_token() && child.text() == Language::function_word;
        return false;
    }

    static reading read(const std::string& text) {
        const auto result = repaired(text);
        editing::function_finder functions;
        if (result.recovered())
            constlr::walk(result.recovered()->root(), [&](constlr::tree_node node, std::size_t depth) {
                functions.visit(is_function(node), node.is_deleted() ? "deleted" : node.name(), depth,
                                node.where().begin, node.where().end);
            });
        return {result.recovered() != nullptr, result.error_count(), functions.found()};
    }

    const auto& pick(const auto& items) { return items[random_() % std::size(items)]; }

    /// A line that starts with a token, and above which a statement may stand.
    line statement_line(const std::string& text) {
        std::vector<std::size_t> starts;
        for (const constlr::text_token& token : constlr::tokenize<grammar>(text))
            if (!token.text.empty() && token.text != "end" && token.text != "else" &&
                token.text != "elseif" && token.text != "until")
                starts.push_back(token.offset);
        const std::vector<line> lines = lines_with_text(text);
        for (;;) {
            const line& place = pick(lines);
            if (std::ranges::binary_search(starts, place.offset + place.indentation.size()) &&
                is_valid(typed_above(place, Language::empty_statement).applied_to(text)))
                return place;
        }
    }

    /// Two in three come from the list, and the others from the file if it has a short one that fits.
    void type_statement(const file& source, std::size_t round) {
        const line place = statement_line(source.text);
        std::string_view statement =
            Language::statements[(round - round / 3) % std::size(Language::statements)];
        for (int tries = 0; round % 3 == 2 && tries < 50; ++tries) {
            const std::string_view own = statement_line(source.text).rest;
            if (own.size() > 60 || !is_valid(typed_above(place, own).applied_to(source.text))) continue;
            statement = own;
            break;
        }
        std::vector<change> keystrokes;
        for (std::size_t length = 1; length <= statement.size(); ++length)
            keystrokes.push_back(typed_above(place, statement.substr(0, length)));
        judge(source, keystrokes);
    }

    /// Each change is made to the clean file.
    void judge(const file& source, const std::vector<change>& changes) {
        std::vector<reading> clean{read(source.text)};
        for (const editing::peer& other : peers_) clean.push_back(other.read(source.text));
        for (const change& made : changes) {
            const std::string text = made.applied_to(source.text);
            std::vector<reading> edited{read(text)};
            double unit = 1e9;
            edited[0].seconds = 1e9;
            for (int round = 0; round < 3; ++round) {
                unit = std::min(unit, editing::seconds_for([&] { is_valid(source.text); }));
                edited[0].seconds =
                    std::min(edited[0].seconds, editing::seconds_for([&] { (void)repaired(text); }));
            }
            for (const editing::peer& other : peers_) edited.push_back(other.read(text));
            // A valid text has only one tree. It may rightly change a function that does not hold the edit:
            // without its `def` line, a body joins the function above.
            const bool is_wrong = edited[0].errors > 0;
            for (std::size_t index = 0; index < edited.size(); ++index) {
                const reading& got = edited[index];
                verdicts_[index].push_back(
                    {made.removed == 0, is_wrong, got.has_tree, got.has_tree && got.errors <= most_errors,
                     !is_wrong || keeps_functions(clean[index], made, got), got.seconds / unit});
            }
            if (chosen_.show) show(source, made, verdicts_[0].back());
        }
    }

    static void show(const file& source, const change& made, const verdict& got) {
        if (got.has_few_errors && got.is_intact && got.ratio <= slow_ratio) return;
        const std::string text = made.applied_to(source.text);
        std::cout << source.path << ':' << constlr::locate(text, made.offset).line << ':'
                  << (got.has_tree ? "" : " NO TREE") << (got.has_few_errors ? "" : " ERRORS")
                  << (got.is_intact ? "" : " FUNCTIONS") << (got.ratio <= slow_ratio ? "" : " SLOW") << ' '
                  << std::fixed << std::setprecision(1) << got.ratio << "x\n";
        const auto print_lines = [](char mark, const std::string& lines) {
            std::istringstream stream{lines};
            for (std::string one; std::getline(stream, one);) std::cout << "  " << mark << one << '\n';
        };
        const std::size_t after = made.offset + made.removed;
        print_lines('-', source.text.substr(made.offset, made.removed));
        print_lines('+', made.inserted);
        print_lines(' ', source.text.substr(after, source.text.find('\n', after) - after));
        std::size_t errors = 0;
        (void)repaired(text, constlr::on_error{[&](const constlr::parse_error& problem) {
                           if (++errors > 4) return;
                           const constlr::location place = constlr::locate(text, problem.offset);
                           std::cout << "    " << place.line << ':' << place.column << ": "
                                     << (problem.message().empty() ? "no repair" : problem.message()) << '\n';
                       }});
        if (errors > 4) std::cout << "    and " << errors - 4 << " more\n";
    }

    std::vector<file> files_;
    settings chosen_;
    std::mt19937 random_;
    std::vector<editing::peer> peers_;
    /// Ours, and then each peer's.
    std::vector<std::vector<verdict>> verdicts_;
};

} // namespace

int main(int count, char** arguments) {
    settings chosen;
    std::vector<file> lua_files;
    std::vector<file> python_files;
    for (int index = 1; index < count; ++index) {
        const std::string word = arguments[index];
        if (word == "--show") {
            chosen.show = true;
        } else if (word == "--count" && index + 1 < count) {
            chosen.count = std::stoul(arguments[++index]);
        } else if (word == "--seed" && index + 1 < count) {
            chosen.seed = std::stoul(arguments[++index]);
        } else if (const std::ifstream stream{word, std::ios::binary}) {
            std::ostringstream text;
            text << stream.rdbuf();
            (word.ends_with(".py") ? python_files : lua_files).push_back({word, text.str()});
        } else {
            std::cerr << "bench-editing: " << std::quoted(word) << " is neither an option nor a file\n";
            return 2;
        }
    }
    trial<python_language>{std::move(python_files), chosen, editing::peers()}.run();
    trial<lua_language>{std::move(lua_files), chosen, {}}.run();
}
