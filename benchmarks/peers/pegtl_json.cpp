// PEGTL, without line counting. Unlike its own JSON grammar, this one takes strings as bytes: the
// other contestants do not check UTF-8 either.
#include "harness/contestant.hpp"

#include <tao/pegtl.hpp>

namespace {

namespace peg = tao::pegtl;

struct value;
struct blanks : peg::star<peg::one<' ', '\t', '\n', '\r'>> {};
template <class Rule>
struct padded : peg::seq<Rule, blanks> {};

struct digits : peg::plus<peg::digit> {};
struct number
    : peg::seq<peg::opt<peg::one<'-'>>, peg::sor<peg::one<'0'>, digits>, peg::opt<peg::one<'.'>, digits>,
               peg::opt<peg::one<'e', 'E'>, peg::opt<peg::one<'-', '+'>>, digits>> {};

struct escaped : peg::sor<peg::one<'"', '\\', '/', 'b', 'f', 'n', 'r', 't'>,
                          peg::seq<peg::one<'u'>, peg::rep<4, peg::xdigit>>> {};
struct character : peg::if_then_else<peg::one<'\\'>, escaped, peg::not_range<'\0', '\x1f'>> {};
struct string : peg::seq<peg::one<'"'>, peg::until<peg::one<'"'>, character>> {};

template <char Open, class Element, char Close>
struct bracketed
    : peg::seq<padded<peg::one<Open>>, peg::opt<peg::list<Element, padded<peg::one<','>>>>, peg::one<Close>> {
};
struct member : peg::seq<padded<string>, padded<peg::one<':'>>, value> {};
struct value : padded<peg::sor<string, number, bracketed<'{', member, '}'>, bracketed<'[', value, ']'>,
                               peg::string<'f', 'a', 'l', 's', 'e'>, peg::string<'t', 'r', 'u', 'e'>,
                               peg::string<'n', 'u', 'l', 'l'>>> {};

struct parser : document {
    using document::document;

    bool parse_document() override {
        peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf_crlf, const char*> input{file.text,
                                                                                          file.size, ""};
        return peg::parse<peg::seq<blanks, value, peg::eof>>(input);
    }
};

const bool entered = enter<parser>("PEGTL");

} // namespace
