// The exception for a value that is asked of a parse that has failed.
#pragma once

#include <constlr/parser/describe.hpp>
#include <constlr/parser/error.hpp>

#include <concepts>
#include <cstdlib>
#include <exception>

namespace constlr {

/// What `value()` throws if there is no value.
class bad_parse : public std::exception {
public:
    template <std::same_as<parse_error> Error>
    explicit bad_parse(const Error& problem) : problem_{problem}, words_{describe(problem)} {}

    /// The first error of the parse.
    [[nodiscard]] const parse_error& error() const noexcept { return problem_; }

    /// `describe(error())`.
    [[nodiscard]] const char* what() const noexcept override { return words_.c_str(); }

private:
    parse_error problem_;
    detail::hosted_string words_;
};

namespace detail {

template <std::same_as<parse_error> Error>
[[noreturn]] CONSTLR_COLD void throw_bad_parse([[maybe_unused]] const Error& problem) {
#if defined(__cpp_exceptions)
    throw bad_parse{problem};
#else
    std::abort();
#endif
}

} // namespace detail
} // namespace constlr
