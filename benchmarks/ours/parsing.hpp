// constlr as a contestant: the calls that any user would write.
#pragma once

#include "harness/contestant.hpp"

#include <constlr/constlr.hpp>

#include <initializer_list>

template <class Result>
outcome to_outcome(const Result& result) {
    if (!result) return {};
    if constexpr (requires { static_cast<checksum>(*result); }) {
        return {true, static_cast<checksum>(*result)};
    } else {
        return {true};
    }
}

template <class Grammar, class Input>
outcome parse_document(Input& input) {
    return to_outcome(constlr::parse<Grammar>(input));
}

template <class Grammar>
bool enter_for_text() {
    return enter("constlr", as_text, parse_document<Grammar, std::string>);
}

/// The terminals in `Valued` get a value, and the others none.
template <class Grammar, const auto&... Valued>
std::vector<constlr::token<Grammar>> as_constlr_tokens(const std::string& text) {
    using token = constlr::token<Grammar>;
    return as_tokens(text, [](std::string_view name, [[maybe_unused]] checksum number) {
        for (const token& valued : std::initializer_list<token>{token(Valued, number)...})
            if (valued.name() == name) return valued;
        return token::named(name);
    });
}

template <class Grammar, const auto&... Valued>
bool enter_for_tokens() {
    return enter("constlr", as_constlr_tokens<Grammar, Valued...>,
                 parse_document<Grammar, std::vector<constlr::token<Grammar>>>,
                 constlr::table_bytes<Grammar>);
}
