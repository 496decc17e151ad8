// constlr-explain: the library's own routines, run natively on a yacc file.
#include "../common/input.hpp"
#include "cpp_writer.hpp"
#include "options.hpp"
#include "yyparse_writer.hpp"

#include <constlr/report/formats.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <exception>
#include <new>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace {

namespace theory = constlr::theory;
using constlr::report_format;
using explain::failure;

void write(std::FILE* stream, std::string_view text) {
    const bool written =
        std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
    if (!written && stream == stdout) throw failure{explain::misuse, "cannot write the output"};
}

void complain(const std::string& words) {
    write(stderr, "constlr-explain: " + constlr::detail::printable(words) + "\n");
}

bool is_terminal([[maybe_unused]] int descriptor) {
#if __has_include(<unistd.h>)
    return isatty(descriptor) != 0;
#else
    return false;
#endif
}

std::string read_input(const std::string& path, const std::string& label) {
    constexpr std::size_t size_limit = std::size_t{64} << 20U;
    example::input source = example::read_input(path, size_limit);
    if (!source.problem.empty()) throw failure{explain::misuse, explain::one_line(source.problem)};
    if (source.text.size() > size_limit)
        throw failure{explain::invalid, label + ": longer than the limit of 64 MiB"};
    return std::move(source.text);
}

/// Keeps a count of states on the last line of a terminal, once the work has taken a while.
class progress_line {
public:
    void show(int states) {
        if (!enabled_ || ++calls_ % 256 != 0 || clock::now() < next_) return;
        next_ = clock::now() + interval;
        shown_ = true;
        write(stderr, "\rbuilding the automaton: " + std::to_string(states) + " states\x1B[K");
    }

    void clear() const {
        if (shown_) write(stderr, "\r\x1B[K");
    }

private:
    using clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds interval{250};

    bool enabled_ = is_terminal(2);
    bool shown_ = false;
    unsigned calls_ = 0;
    clock::time_point next_ = clock::now() + interval;
};

/// A word of `--trace`, and the terminal that it may stand for.
struct written_terminal {
    std::string_view word;
    std::string name;
};

/// The literal that starts a text, read as in a yacc file. The name is empty if there is none.
written_terminal literal_at(std::string_view text) {
    using namespace constlr::detail;
    yacc_scanner<heap_storage> scanner{text};
    const yacc_token token = scanner.next();
    if (token != yacc_token::character && token != yacc_token::string) return {};
    written_terminal literal{scanner.written(), ""};
    for (int index = 1; index < scanner.keys.size; ++index)
        literal.name += static_cast<char>(scanner.keys.values[index]);
    return literal;
}

constexpr std::string_view blanks = " \t\n\v\f\r";

/// The terminal that starts a text: a name, a literal as in the file, or a literal without its quotes.
written_terminal terminal_at(std::string_view text, const theory::symbol_set& known) {
    const std::string_view word = text.substr(0, text.find_first_of(blanks));
    const std::string bare{constlr::detail::without_quotes(word)};
    if (bare != word && known.contains(word)) return {word, std::string{word}};
    if (word[0] == '\'' || word[0] == '"') {
        if (written_terminal literal = literal_at(text); known.contains(literal.name)) return literal;
    }
    if (known.contains(bare)) return {word, bare};
    const std::string requoted = "'" + bare + "'";
    const written_terminal escape = literal_at(requoted);
    if (escape.word == requoted && known.contains(escape.name)) return {word, escape.name};
    throw failure{explain::misuse, "--trace: the grammar has no terminal " + std::string{word}};
}

theory::symbols terminals_of(std::string_view line, const theory::grammar& grammar) {
    theory::symbol_set known{"error"};
    for (const theory::text& name : grammar.terminals()) known.insert(name);
    theory::symbols terminals;
    for (std::size_t at = 0; (at = line.find_first_not_of(blanks, at)) != std::string_view::npos;) {
        const written_terminal next = terminal_at(line.substr(at), known);
        terminals.emplace_back(next.name);
        at += next.word.size();
    }
    return terminals;
}

void complain_of_conflicts(const theory::table& table, const std::string& label) {
    complain(label +
             ": the conflicts are not the expected ones: " + std::to_string(table.shift_reduce_conflicts()) +
             " shift/reduce, " + std::to_string(table.reduce_reduce_conflicts()) + " reduce/reduce");
}

/// Returns whether any of them keeps the output from compiling.
bool report_remarks(const std::multiset<explain::remark>& remarks, const std::string& label) {
    for (const explain::remark& each : remarks)
        complain(label + ": line " + std::to_string(each.line) + ": " + explain::one_line(each.words));
    return std::ranges::any_of(remarks, &explain::remark::is_fatal);
}

/// What is left to port by hand is reported, but is no fault of the file.
void write_cpp(std::string_view file, const std::string& label, const theory::table& table,
               theory::method algorithm) {
    std::string text;
    for (std::size_t index = 0; index < file.size(); ++index)
        if (!file.substr(index).starts_with("\r\n")) text += file[index] == '\r' ? '\n' : file[index];
    explain::cpp_writer writer{text};
    write(stdout, writer.write(algorithm, {table.shift_reduce_conflicts(), table.reduce_reduce_conflicts()}));
    report_remarks(writer.remarks(), label);
}

/// Writes what stands in for Bison's parser or header, and returns the exit status.
int stand_in(const explain::options& chosen, std::string_view file, const std::string& label,
             const theory::table& table, theory::method algorithm) {
    if (const theory::text problem = table.parser_problem(); !problem.empty())
        throw failure{explain::invalid, (label + ": ").append(problem.view())};
    explain::yyparse_writer writer{file, chosen.path.empty() || chosen.path == "-" ? label : chosen.path};
    write(stdout, chosen.conversion == "header" ? writer.header()
                                                : writer.parser(algorithm, table.shift_reduce_conflicts(),
                                                                table.reduce_reduce_conflicts()));
    const int status = report_remarks(writer.remarks(), label) ? explain::invalid : explain::valid;
    if (table.has_expected_conflicts()) return status;
    complain_of_conflicts(table, label);
    return writer.counts_conflicts() ? explain::invalid : status;
}

int run(const explain::options& chosen) {
    if (chosen.help) {
        write(stdout, explain::usage);
        return explain::valid;
    }
    const bool converts = !chosen.conversion.empty();
    if (converts && chosen.trace) throw explain::misused("--trace has no form in C++");
    if (chosen.path.empty() && is_terminal(0)) throw explain::misused("name a file, or - for standard input");
    const std::string path = chosen.path.empty() ? "-" : chosen.path;
    const std::string label = path == "-" ? "standard input" : explain::one_line(path);
    const std::string file = read_input(path, label);
    const auto grammar = theory::grammar::from_yacc(file);
    if (const theory::text problem = grammar.problem(); !problem.empty())
        throw failure{explain::invalid, (label + ": ").append(problem.view())};
    const theory::symbols terminals = terminals_of(chosen.trace.value_or(""), grammar);

    progress_line progress;
    const theory::table table{grammar, chosen.algorithm.value_or(grammar.default_method()),
                              chosen.state_limit, [&](int states) { progress.show(states); }};
    progress.clear();
    if (table.reached_state_limit()) {
        throw failure{explain::invalid, label + ": stopped at the limit of " +
                                            std::to_string(chosen.state_limit) +
                                            " states; raise it with --state-limit"};
    }

    if (converts && chosen.conversion != "cpp")
        return stand_in(chosen, file, label, table, chosen.algorithm.value_or(grammar.default_method()));
    const bool summary = chosen.format == report_format::summary && !converts;
    if (converts) {
        write_cpp(file, label, table, chosen.algorithm.value_or(grammar.default_method()));
    } else if (summary || !chosen.trace) {
        write(stdout, constlr::report(table, chosen.format));
    }
    if (const theory::text problem = table.parser_problem(); !problem.empty())
        throw failure{explain::invalid, (label + ": ").append(problem.view())};
    int status = table.has_expected_conflicts() ? explain::valid : explain::invalid;
    if (status != explain::valid && !summary) complain_of_conflicts(table, label);
    if (!chosen.trace) return status;

    const theory::trace trace{table, terminals};
    write(stdout, (summary ? "\n" : "") + constlr::report(trace, chosen.format));
    if (trace.accepted()) return status;
    const auto position = static_cast<std::size_t>(trace.position());
    if (position == terminals.size())
        throw failure{explain::invalid, "--trace: syntax error at end of input"};
    throw failure{explain::invalid, "--trace: syntax error at token " + std::to_string(position + 1) + ", " +
                                        constlr::detail::displayed(terminals[position])};
}

} // namespace

int main(int count, char** arguments) {
    try {
        return run(explain::read_options({arguments + (count > 0 ? 1 : 0), arguments + count}));
    } catch (const failure& stopped) {
        complain(stopped.words);
        return stopped.status;
    } catch (const std::bad_alloc&) {
        complain("out of memory");
    } catch (const std::exception& error) {
        complain(error.what());
    }
    return explain::invalid;
}
