// A user's program that imports the module and includes nothing. It instantiates each part of the library.
import constlr;

struct sums {
    static constexpr constlr::terminal<int> number{"number", "{digit}+"};
    static constexpr constlr::terminal<double> real{"real", R"(\d+\.\d+)"};
    static constexpr constlr::terminal<> name{"name", R"(\p{L}+)"};
    static constexpr constlr::nonterminal<int> sum{"sum"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::fragment("digit", "[0-9]"), constlr::skip(" +"), constlr::contextual(),
        sum(number),
        sum(sum, "+", number) >> [](int a, int b) { return a + b; },
        sum("[", constlr::zero_or_more(real, ","), constlr::optional(name), "]")
            >> [](const auto& reals) { return static_cast<int>(reals.size()); });
    // clang-format on
};

struct imported {
    static constexpr auto rules = constlr::yacc("%%\nlist: 'x' | list 'x';");
};

static_assert(constlr::require_lalr1<sums> && constlr::parsed<sums, "1+2"> == 3);
static_assert(constlr::table<sums, constlr::ielr1>.shift_reduce_conflicts() == 0);

bool parses() {
    int signs = 0;
    for (const auto& token : constlr::tokenize<sums>("1 + 2")) signs += token.name == "+" ? 1 : 0;
    constlr::push_parser<sums> parser;
    parser.feed("[1.5, 2.5 é]");
    return signs == 1 && *parser.finish() == 2 && constlr::parse_prefix<sums>("1 1").consumed() == 1 &&
           constlr::parse<imported>("xx").has_value();
}

bool explains() {
    const auto repaired = constlr::parse<sums>("1 2", constlr::repair{});
    int lines = 1;
    for (const char letter : constlr::describe(repaired.error(), "1 2") + "") lines += letter == '\n' ? 1 : 0;
    return lines == 3 && constlr::describe(repaired.error()) != "";
}

bool reports() {
    const auto tree = constlr::parse_tree<sums>("1+2");
    return !constlr::report(tree->root()).empty() && !constlr::report<sums>().empty() &&
           !constlr::to_yacc<imported>().empty() &&
           !constlr::report(constlr::theory::trace_text<imported>("xx")).empty();
}

int main() {
    return parses() && explains() && reports() ? 0 : 1;
}
