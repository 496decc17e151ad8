// A grammar file, through `constlr_embed`, and through `#embed` where the compiler has it.
#include <constlr/constlr.hpp>

struct wrapped {
    static constexpr auto rules = constlr::yacc(
#include "words.y.inc"
    );
};

static_assert(constlr::parse<wrapped>("é;é") && !constlr::parse<wrapped>("é;"));

#if defined(__has_embed)
constexpr unsigned char file[] = {
#embed "words.y"
};
#else
constexpr unsigned char file[] = {'%', '%', '\n', 'w', ':', '"', 0xC3, 0xA9, '"'};
#endif

struct embedded {
    static constexpr auto rules = constlr::rules(constlr::skip(" "), constlr::yacc(file));
};

static_assert(constlr::parse<embedded>(" é") && !constlr::parse<embedded>("e"));
