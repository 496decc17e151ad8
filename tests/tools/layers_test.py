"""Shows that layers.py finds the declarations that a later layer completes, and no others."""

import tempfile
import unittest
from pathlib import Path

import layers


def problems(early: str, late: str, late_layer: str = "high") -> list[str]:
    """Checks two headers, whose texts are put in one namespace."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in (("low/a.hpp", early), (f"{late_layer}/b.hpp", late)):
            file = Path(folder, name)
            file.parent.mkdir(exist_ok=True)
            file.write_text(f"#pragma once\nnamespace constlr {{\n{text}\n}}\n", encoding="utf-8")
        return layers.problems(Path(folder), ["low", "high"])


COMPLETED = [
    ("struct x;", "struct x {};"),
    ("enum class x : int;", "enum class x : int { a };"),
    ("template <class T = int, bool B = (1 > 0)> class x;", "template <class T, bool B> class x final : y<T> {};"),
    ("template <class T> struct x;", "template <class T> struct x<y<T>> {};"),
    ("template <class T> struct x {};", "template <> struct x<int> {};"),
    ("template <class T> inline constexpr bool x = false;", "template <> inline constexpr bool x<y> = true;"),
    ("template <class T> extern const int x;", "template <class T> constexpr int x = 1;"),
    ("extern int x[];", "inline int x[]{1};"),
    ("[[nodiscard]] y<a, b> x(int, z<a, b>);", "inline y<a, b> x(int n, z<a, b> m) noexcept(true) { return {}; }"),
    ("void x(int); inline void x() {}", "inline void x(int) {}"),
    ("template <class T> requires(y<T>) auto x(T) -> int;", "template <class T> requires(y<T>) auto x(T) -> int {}"),
    ("template <class T> void x(T) {}", "template <> void x<int>(int) {}"),
    ("bool operator<(y, y);", "inline bool operator<(y, y) { return true; }"),
    ("class y { friend struct x; };", "struct x {};"),
    ("class y { public: template <class T> friend void x(T); };", "template <class T> void x(T) {}"),
    ("inline void y(struct x* pointer) {}", "struct x {};"),
    ("using y = struct x;", "struct x {};"),
    ("template <class T> struct x { void f(); };", "template <class T> void x<T>::f() {}"),
    ("struct x { ~x(); };", "inline x::~x() {}"),
    ("struct x { struct inner; };", "struct x::inner {};"),
    ("namespace detail { struct x; }", "struct detail::x {};"),
    ("constexpr bool y = a < b; char z = '{'; int n = 1'000; struct x;", "struct x {};"),
]

INDEPENDENT = [
    ("struct x; struct x {};", "struct x;"),
    ("struct tag;", "inline y<tag> z;"),
    ("// struct x;\n/* struct x; */ auto y = \"struct x;\";\n#define Z \\\n struct x;", "struct x {};"),
    ("namespace detail { struct x; }", "struct x {};"),
    ("struct y { struct x; void f(); };", "struct x {}; inline void f() {}"),
    ("inline void x(int) {}", "inline void x(char) {}"),
    ("void x(int);", "inline void x(int, int) {}"),
    ("template <class T> struct x {};", "struct y : x<int> {}; inline x<int> z; using w = x<int>;"),
    ("struct x { using type = int; };", "inline x::type f() { return x::g(); } constexpr int y = x::z;"),
    ("template <> struct std::hash<x> {};", "template <> struct std::hash<y> {};"),
]


class Declarations(unittest.TestCase):
    def test_a_later_layer_may_not_complete_a_declaration(self) -> None:
        for early, late in COMPLETED:
            with self.subTest(early):
                self.assertEqual(len(problems(early, late)), 1)

    def test_the_same_layer_may(self) -> None:
        for early, late in COMPLETED:
            with self.subTest(early):
                self.assertEqual(problems(early, late, "low"), [])

    def test_uses_and_other_things_of_the_same_name_are_allowed(self) -> None:
        for early, late in INDEPENDENT:
            with self.subTest(early):
                self.assertEqual(problems(early, late), [])

    def test_both_places_are_named(self) -> None:
        self.assertEqual(problems("struct x;", "\nstruct x {};"),
                         ["low/a.hpp:3: declares constlr::x, which high/b.hpp:4 defines in a later layer"])


if __name__ == "__main__":
    unittest.main()
