// The LR theory of any grammar, in constant expressions or at run time. See docs/theory.md.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/theory/constructions.hpp>
#include <constlr/theory/of.hpp>
#include <constlr/theory/trace.hpp>
#include <constlr/theory/trace_text.hpp>
