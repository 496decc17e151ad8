// The command line of constlr-explain.
#pragma once

#include <constlr/report/formats.hpp>

#include <charconv>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace explain {

inline constexpr std::string_view usage = R"(usage: constlr-explain [FILE.y] [OPTION...]

Builds the LR table of a yacc or Bison grammar, and explains it and its conflicts.
Without FILE.y, or with -, it reads standard input.

  --algorithm lr0|slr1|lalr1|ielr1|lr1
        lr1 is canonical LR(1). The default is the file's %define lr.type, or lalr1.
  --format summary|text|markdown|dot|json|cpp|yyparse|header
        summary, the default, has the counts and the first unexpected conflicts.
        text, markdown and json have every state, and the conflicts with counterexamples.
        dot is the automaton, for Graphviz.
        cpp is a header that defines struct grammar, with the types, actions and token numbers.
        yyparse is a C++ file that stands in for Bison's parser, and header for its header.
  --trace "TOKEN ..."
        Parses the terminals and shows each step; with --format dot, the syntax tree.
  --state-limit N
        Stops once the automaton has more than N states. The default is 1000000.
  --help
        Shows this text.

Exit status:
  0  the grammar has exactly the conflicts that %expect and %expect-rr declare
  1  it has others, is malformed, loops or is past a limit; the trace fails; or yyparse
     cannot carry something over. As in Bison, yyparse takes any conflicts if there is no %expect
  2  misuse, or a file that cannot be read

Examples:
  constlr-explain sql.y --format text | less
  constlr-explain sql.y --format cpp > grammar.hpp
  constlr-explain sum.y --trace "NUM + NUM" --format dot | dot -Tsvg > tree.svg
)";

/// The exit statuses.
inline constexpr int valid = 0;
inline constexpr int invalid = 1;
inline constexpr int misuse = 2;

/// Thrown to end the program with a message.
struct failure {
    int status;
    std::string words;
};

/// Words with an argument in them, which must not start a line of its own.
inline std::string one_line(std::string_view words) {
    std::string line;
    constlr::detail::append_escaped(line, words);
    return line;
}

inline failure misused(const std::string& words) {
    return {misuse, one_line(words) + "\nconstlr-explain --help lists the options"};
}

struct options {
    std::string path;
    std::optional<constlr::theory::method> algorithm;
    constlr::report_format format = constlr::report_format::summary;
    /// The format, if it is one that makes code and no report.
    std::string conversion;
    std::optional<std::string> trace;
    int state_limit = constlr::theory::table::default_state_limit;
    bool help = false;
};

/// The enumerator whose name, among `names`, is `value`.
template <class Enumeration>
Enumeration choice(const std::string& option, const std::string& value,
                   std::initializer_list<std::string_view> names) {
    std::string listed;
    int number = 0;
    for (const std::string_view name : names) {
        if (name == value) return static_cast<Enumeration>(number);
        listed.append(number++ == 0 ? "" : ", ").append(name);
    }
    throw misused(option + " takes one of " + listed + "; not '" + value + "'");
}

inline void set_option(options& chosen, const std::string& option, const std::string& value) {
    if (option == "--algorithm") {
        chosen.algorithm =
            choice<constlr::theory::method>(option, value, {"lr0", "slr1", "lalr1", "ielr1", "lr1"});
    } else if (option == "--format") {
        const int format = choice<int>(
            option, value, {"summary", "text", "markdown", "dot", "json", "cpp", "yyparse", "header"});
        chosen.conversion = value == "cpp" || value == "yyparse" || value == "header" ? value : "";
        if (chosen.conversion.empty()) chosen.format = static_cast<constlr::report_format>(format);
    } else if (option == "--trace") {
        chosen.trace = value;
    } else {
        constexpr int most = 50'000'000;
        const char* const end = value.data() + value.size();
        const auto [stop, error] = std::from_chars(value.data(), end, chosen.state_limit);
        if (error != std::errc{} || stop != end || chosen.state_limit < 1 || chosen.state_limit > most)
            throw misused(option + " takes a number from 1 to " + std::to_string(most) + "; not '" + value +
                          "'");
    }
}

/// Takes `--option value` and `--option=value`, before or after the file.
inline options read_options(const std::vector<std::string>& arguments) {
    options chosen;
    bool files_only = false;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        const std::string& argument = arguments[index];
        const std::string option = argument.substr(0, argument.find('='));
        if (files_only || argument == "-" || !argument.starts_with('-')) {
            if (argument.empty()) throw misused("the name of the file is empty");
            if (!chosen.path.empty()) throw misused("one file at a time: " + chosen.path + " or " + argument);
            chosen.path = argument;
        } else if (argument == "--") {
            files_only = true;
        } else if (argument == "--help" || argument == "-h") {
            chosen.help = true;
            break;
        } else if (option != "--algorithm" && option != "--format" && option != "--trace" &&
                   option != "--state-limit") {
            throw misused("unknown option " + argument);
        } else if (option.size() < argument.size()) {
            set_option(chosen, option, argument.substr(option.size() + 1));
        } else if (++index < arguments.size()) {
            set_option(chosen, option, arguments[index]);
        } else {
            throw misused(option + " needs a value");
        }
    }
    return chosen;
}

} // namespace explain
