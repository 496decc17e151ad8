// The headers compile after the macros of Qt, Xlib and windows.h, and leave them defined.
#include "standard_headers.hpp"

// NOLINTBEGIN(readability-identifier-naming)
#define slots @
#define signals @
#define emit @
#define forever @
#define None @
#define Bool @
#define Status @
#define Success @
#define Always @
#define Above @
#define Below @
#define Complex @
#define True @
#define False @
#define near @
#define far @
#define small @
#define interface @
#define IN @
#define OUT @
#define ERROR @
#define DELETE @
#define min(a, b) @
#define max(a, b) @
#define foreach(a, b) @
// NOLINTEND(readability-identifier-naming)

#include "statements.hpp"

#if !defined(slots) || !defined(Below) || !defined(min) || !defined(max)
#error "a macro was lost"
#endif

int main() {
    return works() ? 0 : 1;
}
