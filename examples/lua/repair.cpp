#include "grammar.hpp"
#include "parser.hpp"

#include <constlr/repair.hpp>

lua::parsed lua::parse_and_repair(std::string_view text, arena& storage, std::size_t most_errors) {
    parsed out;
    const constlr::on_error keep{[&](const constlr::parse_error& error) { out.errors.push_back(error); }};
    const auto result =
        constlr::parse<grammar>(text, storage, keep, constlr::repair{}, constlr::max_errors{most_errors});
    if (result.recovered()) out.chunk = *result.recovered();
    return out;
}
