// What every parser pays to build, before it declares a grammar.
#include <constlr/constlr.hpp>
