// constlr with the helpers for options and lists, which need `<optional>` and `<vector>`.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/dsl/lists.hpp>
