// How a parser enters a benchmark. A program holds all the contestants for one kind of work.
//
// The time to compile a contestant is measured, so this header includes next to nothing.
#pragma once

#include "harness/checksum.hpp"

#include <cstddef>

/// One file of an input. It outlives every contestant.
struct source {
    /// It is followed by at least 64 NULs, which some peers need.
    const char* text;
    std::size_t size;
    /// If it consists of tokens: their names.
    const char* const* names;
    std::size_t name_count;
};

/// The first error in a document.
struct fault {
    bool is_ambiguity;
    /// The index of the token that does not fit; 0 for an ambiguity.
    std::size_t token;
};

/// A source in the form that one contestant wants, with the tree that it makes of it.
class document {
public:
    explicit document(const source& given) : file{given} {}
    document(const document&) = delete;
    document& operator=(const document&) = delete;
    virtual ~document() = default;

    /// Only this is timed, and the measurement of code size starts from it. Returns whether it accepts.
    virtual bool parse_document() = 0;
    /// Of the tree that was just made.
    [[nodiscard]] virtual checksum sum() const { return 0; }
    /// Of the parse that has just failed.
    [[nodiscard]] virtual fault first_fault() const { return {}; }
    /// Frees the tree.
    virtual void release() {}

protected:
    source file;
};

/// A document of tokens, which has a blank one after the last.
template <class Token>
class token_document : public document {
public:
    token_document(const source& given, Token (*named)(const char*))
        : document{given}, tokens{new Token[given.name_count + 1]{}} {
        for (std::size_t index = 0; index < given.name_count; ++index)
            tokens[index] = named(given.names[index]);
    }
    token_document(const token_document&) = delete;
    token_document& operator=(const token_document&) = delete;
    ~token_document() override { delete[] tokens; }

protected:
    Token* tokens;
};

bool add_contestant(const char* name, document* (*prepare)(const source&));

/// Enters a contestant; call it in the initialiser of a global.
template <class Document>
bool enter(const char* name) {
    return add_contestant(name, [](const source& file) -> document* { return new Document{file}; });
}
