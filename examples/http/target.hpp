// The four forms of a request target, and the methods that may use each: RFC 9112, section 3.2.
#pragma once

#include "text.hpp"
#include "uri.hpp"

#include <constlr/constlr.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace http {

/// Whether the target is a path from the root, with an optional query.
inline bool is_origin_form(std::string_view target) {
    return target.starts_with('/') && uri::is_path_and_query(target);
}

/// Whether the target is `host:port`, with a port that can exist: RFC 9110, section 9.3.6.
inline bool is_authority_form(std::string_view target) {
    constexpr unsigned last_port = 65535;
    const std::optional<uri::authority> parts = uri::read_authority(target);
    if (!parts || parts->has_user || !parts->host || !parts->port) return false;
    return read_number(*parts->port, 10).value_or(last_port + 1) <= last_port;
}

/// Whether the target is a URI with a scheme and without a fragment.
inline bool is_absolute_form(std::string_view target) {
    const std::size_t colon = target.find(':');
    if (colon == std::string_view::npos || !uri::is_scheme(target.substr(0, colon))) return false;
    const std::string scheme = lower_case(target.substr(0, colon));
    std::string_view rest = target.substr(colon + 1);

    std::optional<uri::authority> parts = uri::authority{};
    if (rest.starts_with("//")) {
        const std::size_t end = std::min(rest.find_first_of("/?", 2), rest.size());
        parts = uri::read_authority(rest.substr(2, end - 2));
        rest.remove_prefix(end);
    }
    if (!parts || !uri::is_path_and_query(rest)) return false;
    // These two schemes need a host, and allow no user: RFC 9110, section 4.2.
    return (scheme != "http" && scheme != "https") || (parts->host && !parts->has_user);
}

/// Refuses a target that has none of the forms, or a form that is not for this method.
inline constlr::fallible<> check_target(std::string_view method, std::string_view target) {
    if (method == "CONNECT") {
        if (!is_authority_form(target)) return constlr::failure{"the target of CONNECT must be host:port"};
    } else if (target == "*") {
        if (method != "OPTIONS") return constlr::failure{"only OPTIONS can have the target *"};
    } else if (!is_origin_form(target)) {
        // This test comes first, since `example.com:80` could also be read as a scheme and a path.
        if (is_authority_form(target)) return constlr::failure{"only CONNECT can have the target host:port"};
        if (!is_absolute_form(target)) return constlr::failure{"the target is no valid path or absolute URI"};
    }
    return {};
}

} // namespace http
