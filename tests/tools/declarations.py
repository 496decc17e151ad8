"""Finds the classes, functions and variables that a C++ header declares in its namespaces, without compiling it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Optional

TOKEN = re.compile(r"""
    (?P<ignored> //[^\n]* | /\*.*?\*/ | \#(?:\\\n|[^\n])* | \[\[.*?\]\]
               | R"(?P<tag>\w*)\(.*?\)(?P=tag)" | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' )
  | \boperator\s*(?:\(\)|\[\]|[-+*/%^&|~!=<>]+) | \d[\w']* | \w+ | :: | -> | <=> | << | [<>=!]= | \S
""", re.VERBOSE | re.DOTALL)
CLASS_KEYS = {"class", "struct", "union", "enum"}
# Parentheses after one of these are not a function's parameters.
TAKES_ARGUMENTS = re.compile(r"alignas|decltype|explicit|noexcept|requires|__attribute__|[A-Z_]+")


@dataclass
class Token:
    """A word or a sign; or a pair of brackets, such as `()`, with what is between them."""
    text: str
    line: int
    inner: list["Token"] = field(default_factory=list)

    @property
    def is_name(self) -> bool:
        return re.match(r"[A-Za-z_]", self.text) is not None


@dataclass(frozen=True)
class Declaration:
    # With its innermost namespace only, as in `detail::machine`.
    name: str
    line: int
    # "declares", "defines", "specialises" or "defines a member of".
    action: str
    # Their number tells overloads apart. None for a class or variable.
    parameters: Optional[int] = None


def tokens_of(text: str) -> list[Token]:
    """The tokens, with brackets paired. A `<` that no `>` closes within its statement is left as a sign."""
    tokens: list[Token] = []
    unclosed: list[int] = []
    line, position = 1, 0
    for match in TOKEN.finditer(text):
        line += text.count("\n", position, match.start())
        position, word = match.start(), match[0]
        if match["ignored"]:
            continue
        while word in (")", "]", "}", ";") and unclosed and tokens[unclosed[-1]].text == "<":
            unclosed.pop()
        if unclosed and tokens[unclosed[-1]].text + word in ("()", "[]", "{}", "<>"):
            start = unclosed.pop()
            tokens[start:] = [Token(tokens[start].text + word, tokens[start].line, tokens[start + 1:])]
            continue
        if word in ("(", "[", "{") or (word == "<" and tokens and tokens[-1].is_name):
            unclosed.append(len(tokens))
        tokens.append(Token(word, line))
    return tokens


def statements_of(tokens: list[Token]) -> Iterator[list[Token]]:
    """Cuts after each `;` and body. Leaves out template parameters, and the brackets of `requires` and the like."""
    statement: list[Token] = []
    for token in tokens:
        before = statement[-1].text if statement else ""
        if ((before, token.text) in (("template", "<>"), ("requires", "{}"))
                or (token.text == "()" and TAKES_ARGUMENTS.fullmatch(before))):
            continue
        statement.append(token)
        if token.text in (";", "{}"):
            yield statement
            statement = []


def named_by(head: list[Token], namespace: str, action: str, namespaces: set[str],
             parameters: Optional[int] = None) -> Iterator[Declaration]:
    """The declaration of the name that ends `head`, which may be qualified or have template arguments."""
    if head and head[-1].text == "<>":
        head, action = head[:-1], "specialises"
    if not head or not head[-1].is_name:
        return
    head = [token for token in head if token.text != "~"]
    if len(head) > 2 and head[-2].text == "::":
        if head[-3].text not in namespaces:
            owner = head[:-3] if head[-3].text == "<>" else head[:-2]
            if action != "declares":
                yield from named_by(owner, namespace, "defines a member of", namespaces)
            return
        namespace = head[-3].text
    yield Declaration(f"{namespace}::{head[-1].text}", head[-1].line, action, parameters)


def declared_by(statement: list[Token], namespace: str, namespaces: set[str]) -> Iterator[Declaration]:
    words = [token.text for token in statement]
    if {"using", "typedef", "concept", "static_assert"} & set(words):
        return
    end = next(index for index, word in enumerate(words) if word in ("()", "[]", "=", ":", "final", ";", "{}"))
    head = statement[:end]
    has_value = words[-1] == "{}" or "=" in words
    if words[end] == "()":
        inner = statement[end].inner
        count = sum(token.text == "," for token in inner) + (1 if inner else 0)
        yield from named_by(head, namespace, "defines" if has_value else "declares", namespaces, count)
    else:
        is_defined = has_value or not ({"extern", "friend"} | CLASS_KEYS) & set(words)
        yield from named_by(head, namespace, "defines" if is_defined else "declares", namespaces)


def declared_in_passing(tokens: list[Token], namespace: str, namespaces: set[str]) -> Iterator[Declaration]:
    """What `friend` and a type such as `struct name*` declare, at any depth."""
    for statement in statements_of(tokens):
        words = [token.text for token in statement]
        if "friend" in words:
            yield from declared_by(statement[words.index("friend"):], namespace, namespaces)
    for before, key, name, after in zip([Token("", 0), *tokens], tokens, tokens[1:], tokens[2:]):
        if key.text in CLASS_KEYS and name.is_name and (after.text in ("*", "&") or before.text == "="):
            yield Declaration(f"{namespace}::{name.text}", name.line, "declares")
    for token in tokens:
        yield from declared_in_passing(token.inner, namespace, namespaces)


def declarations_in(text: str) -> list[Declaration]:
    namespaces = {"std", "constlr", "detail"}

    def walk(tokens: list[Token], namespace: str) -> Iterator[Declaration]:
        for statement in statements_of(tokens):
            words = [token.text for token in statement]
            if "namespace" in words and words[-1] == "{}":
                names = [word for word in words[words.index("namespace") + 1:-1] if word != "::"]
                namespaces.update(names)
                yield from walk(statement[-1].inner, names[-1] if names else namespace)
            else:
                yield from declared_by(statement, namespace, namespaces)
                yield from declared_in_passing(statement, namespace, namespaces)

    return list(walk(tokens_of(text), ""))
