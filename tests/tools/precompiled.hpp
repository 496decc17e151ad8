// What most unit tests include. It is compiled once for all of them.
#pragma once

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>
