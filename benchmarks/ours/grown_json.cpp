// What a little more in JSON's grammar costs on input that does not use it.
#include "json.hpp"
#include "parsing.hpp"

namespace {

struct with_comment : json {
    static constexpr auto rules = constlr::rules(json::rules, constlr::skip("//[^\n]*"));
};

// This and the keyword begin as another token does, which is the harder case.
struct with_operator : json {
    static constexpr auto rules = constlr::rules(json::rules, member(string, ":=", value));
};

struct with_keyword : json {
    static constexpr auto rules = constlr::rules(json::rules, value("nan"));
};

const bool entered = enter<text_parser<json>>("plain") && enter<text_parser<with_comment>>("a comment") &&
                     enter<text_parser<with_operator>>("an operator") &&
                     enter<text_parser<with_keyword>>("a keyword");

} // namespace
