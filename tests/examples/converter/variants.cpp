// Prints what a parser of variants.y makes of each line: Bison's, or else the converted one.
#include <cstdio>
#include <string>
#include <vector>

namespace {

/// The raw numbers of the file's tokens are 3 to 7.
struct token {
    int kind;
    std::string text;
};

std::vector<token> tokens;

} // namespace

#ifdef BISON
static int yylex(void* value);

#include <theirs.cpp>

static std::size_t next;

static int yylex(void* value) {
    const token& read = tokens[next++];
    if (read.kind == 3) static_cast<yy::parser::value_type*>(value)->emplace<std::string>(read.text);
    if (read.kind == 4) static_cast<yy::parser::value_type*>(value)->emplace<int>(std::stoi(read.text));
    return read.kind;
}

void yy::parser::error(const std::string& /*message*/) {}

static bool parse(std::string& printed) {
    next = 0;
    return yy::parser{printed}.parse() == 0;
}
#else
#include <ours.hpp>

static bool parse(std::string& printed) {
    grammar::context context{printed};
    return constlr::parse<grammar>(tokens, context).has_value();
}
#endif

int main() {
    for (int letter = 0; (letter = std::getchar()) != EOF;) {
        const std::size_t mark = std::string{"(),"}.find(static_cast<char>(letter));
        const int kind = letter >= 'a' ? 3 : letter >= '0' ? 4 : 5 + static_cast<int>(mark);
        if (letter != '\n') {
            tokens.push_back({kind, std::string(1, static_cast<char>(letter))});
            continue;
        }
        tokens.push_back({0, ""});
        std::string printed;
        const bool is_right = parse(printed);
        std::printf("== %s %s\n", is_right ? "right" : "wrong", printed.c_str());
        tokens.clear();
    }
}
