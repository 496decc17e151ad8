// constlr with the option `repair`.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/repair/repair_source.hpp>
