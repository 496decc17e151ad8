// expect: constlr: a line_index would point into a temporary that is gone
// expect: keep the text in a variable, and pass that
// errors: 1
#include <constlr/constlr.hpp>

#include <string>

#ifdef TWIN
const std::string text = "one\ntwo";
const constlr::line_index lines{text};
#else
const constlr::line_index lines{std::string{"one\ntwo"}};
#endif
