// Parsing a text whole, and in pieces.
#pragma once

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>

namespace helpers {

/// The value of a grammar that makes a string, after `!offset ` for each error. A push parser must give the
/// same, with the text cut in two at every place, and fed byte by byte.
template <class G>
std::string parsed_at_every_cut(std::string_view text) {
    const auto outcome = [](auto run) {
        std::string seen;
        const constlr::on_error note{[&](const constlr::parse_error& error) {
            seen.append("!").append(std::to_string(error.offset)).append(" ");
        }};
        const auto finish = [&](const auto& result) {
            return result.recovered() ? seen + *result.recovered() : seen;
        };
        if constexpr (requires { typename G::context; }) {
            typename G::context context{};
            return finish(run(note, context));
        } else {
            return finish(run(note));
        }
    };
    std::string whole = outcome([&](auto&... options) { return constlr::parse<G>(text, options...); });
    for (std::size_t cut = 0; cut <= text.size() + 1; ++cut) {
        CAPTURE(text);
        CAPTURE(cut);
        REQUIRE(whole == outcome([&](auto&... options) {
                    auto parser = constlr::make_push_parser<G>(options...);
                    for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
                        size = cut > text.size() ? 1 : at < cut ? cut : text.size();
                        parser.feed(std::string{text.substr(at, size)});
                    }
                    return parser.finish();
                }));
    }
    return whole;
}

/// An action that puts its values in brackets.
inline constexpr auto bracket = [](const auto&... parts) {
    return (std::string{"("} += ... += parts) += ")";
};

} // namespace helpers
