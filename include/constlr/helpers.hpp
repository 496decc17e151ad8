// Another name for <constlr/constlr.hpp>, for the programs that include it.
#pragma once

#include <constlr/constlr.hpp>
