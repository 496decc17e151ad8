// How well `repair` mends real files in which one token was deleted, doubled or replaced.
//
// usage: bench-repair FILE...   where each ends in .py, or else is Lua
#include "helpers/tree_text.hpp"
#include "lua/grammar.hpp"
#include "python/grammar.hpp"

#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <fstream>
#include <iostream>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

struct outcome {
    std::size_t errors;
    bool reached_end;
};

struct lua_with_actions {
    using grammar = lua::grammar;

    static outcome parse(const std::string& text, auto... options) {
        lua::arena storage;
        const auto result = constlr::parse<grammar>(text, storage, options...);
        return {result.error_count(), result.recovered() != nullptr};
    }
};

struct python_to_tree {
    using grammar = python::grammar;

    static outcome parse(const std::string& text, auto... options) {
        const auto result = constlr::parse_tree<grammar>(text, options...);
        return {result.error_count(), result.recovered() != nullptr};
    }
};

double seconds_for(auto work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
}

std::string damaged(std::string text, const std::vector<constlr::text_token>& tokens, std::mt19937& random) {
    const constlr::text_token& victim = tokens[random() % tokens.size()];
    const std::string replacements[] = {
        "", std::string{victim.text}.append(" ").append(victim.text),
        std::string{" "}.append(tokens[random() % tokens.size()].text).append(" ")};
    // A blank before a line's first token would change its indentation.
    std::string replacement = replacements[random() % 3];
    if (replacement.starts_with(' ') && (victim.offset == 0 || text[victim.offset - 1] <= ' '))
        replacement.erase(0, 1);
    return text.replace(victim.offset, victim.text.size(), replacement);
}

template <class Language>
void measure(const char* title, std::vector<std::string> files, int rounds) {
    std::erase_if(files, [](const std::string& text) {
        return text.size() < 100 || Language::parse(text).errors != 0;
    });
    for (const std::string& text : files) {
        const auto tree = constlr::parse_tree<typename Language::grammar>(text);
        if (!tree || helpers::text_from_tokens(*tree) != text)
            throw std::logic_error{"a file does not come back from its tree"};
    }
    std::mt19937 random{1}; // NOLINT(cert-msc32-c, cert-msc51-cpp): the same damage in every run
    double wrong = 0;
    double to_the_end = 0;
    double one_error = 0;
    double slowest = 0;
    for (const std::string& text : files) {
        std::vector<constlr::text_token> tokens;
        for (const constlr::text_token& token : constlr::tokenize<typename Language::grammar>(text))
            if (token.text.find_first_not_of("\r\n") != std::string::npos) tokens.push_back(token);
        for (int round = 0; round < rounds && !tokens.empty(); ++round) {
            const std::string input = damaged(text, tokens, random);
            outcome result{};
            slowest =
                std::max(slowest, seconds_for([&] { result = Language::parse(input, constlr::repair{}); }));
            wrong += result.errors > 0 ? 1 : 0;
            to_the_end += result.errors > 0 && result.reached_end ? 1 : 0;
            one_error += result.errors == 1 ? 1 : 0;
        }
    }
    double plain = 1e9;
    double with_option = 1e9;
    for (int round = 0; round < 9; ++round) {
        plain = std::min(plain, seconds_for([&] {
                             for (const std::string& text : files) Language::parse(text);
                         }));
        with_option = std::min(with_option, seconds_for([&] {
                                   for (const std::string& text : files)
                                       Language::parse(text, constlr::repair{});
                               }));
    }
    std::cout.precision(3);
    std::cout << title << ": " << files.size() << " files come back from their trees. Of "
              << static_cast<int>(wrong) << " wrong files, " << 100 * to_the_end / wrong
              << "% are parsed to their end and " << 100 * one_error / wrong
              << "% get one error; the slowest takes " << slowest << " s. Correct files go at "
              << plain / with_option << " of their speed without the option.\n";
}

} // namespace

int main(int count, char** arguments) {
    std::vector<std::string> lua_files;
    std::vector<std::string> python_files;
    for (const std::string& path : std::vector<std::string>(arguments + 1, arguments + count)) {
        std::ostringstream text;
        text << std::ifstream{path, std::ios::binary}.rdbuf();
        (path.ends_with(".py") ? python_files : lua_files).push_back(text.str());
    }
    measure<lua_with_actions>("Lua", lua_files, 10);
    measure<python_to_tree>("Python", python_files, 2);
}
