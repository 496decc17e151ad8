"""Typical typing mistakes. Each message must tell someone who has never seen the grammar what to change."""

import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import main, run

MISTAKES = [
    ('json', '{"a": 1 "b": 2}', '1:9: syntax error: found string \'"b"\', expected \',\' or \'}\''),
    ('json', '{"a": 1,}', "1:9: syntax error: found '}', expected a name in double quotes"),
    ('json', '{a: 1}', "1:2: lexical error: found 'a', expected a name in double quotes or '}'"),
    ('json', '["abc]\n', '1:2: lexical error: this is never closed: found \'"abc]\''),
    ('json', '[1, 2\n', "1:6: syntax error: found end of input, expected ',' or ']'"),
    ('json', '{"a": True}', "1:7: lexical error: found 'True', expected a value"),
    ('json', '["a". 1]', "1:5: lexical error: found '.', expected ',' or ']'"),
    ('toml', 'name = hello', "1:8: syntax error: found a word 'hello', expected a value"),
    ('toml', 'a = "abc\n', '1:5: lexical error: this is never closed: found \'"abc\''),
    ('toml', '[server\nport = 1', "1:8: syntax error: found the end of the line, expected ']' or '.'"),
    ('toml', 'port 8080', "1:6: syntax error: found a number '8080', expected '=' or '.'"),
    ('toml', 'a = 1\na = 2', "2:1: error: the key 'a' is already defined"),
    ('toml', 'a = “x”', "1:5: lexical error: found '“' (U+201C, a curly quote), expected a value"),
    ('lua', 'if x then\n  f()\n', "2:6: syntax error: found end of input, expected a statement, arguments, 'end', 'elseif', 'else', 'return', ':', '.' or '['"),
    ('lua', 'if x = 1 then end', "1:6: syntax error: found '=', expected arguments, an operator, 'then', ':', '.' or '['"),
    ('lua', 'f(1, )', "1:6: syntax error: found ')', expected an expression"),
    ('lua', 'for i = 1, 10 print(i) end', "1:15: syntax error: found a name 'print', expected an operator, ',' or 'do'"),
    ('lua', 'local = 1', "1:7: syntax error: found '=', expected a name or 'function'"),
    ('python', 'if x\n    pass', "1:5: syntax error: found the end of the line, expected '(', an operator, ':' or 'in'"),
    ('python', 'def f():\npass', "2:1: syntax error: found 'pass', expected an indented block"),
    ('python', 'x = (1 +\n', '1:9: syntax error: found end of input, expected an expression'),
    ('python', 'f() = 1', "1:1: error: cannot assign to this; did you mean '=='?"),
    ('python', 'x = 1\n  y = 2', '2:3: syntax error: found an indented block, expected a statement or end of input'),
    ('python', "print 'a'", "1:7: syntax error: found a string ''a'', expected the end of the line, '(', an operator, ';', ',', '=', ':', an assignment or 'in'"),
    ('python', 'if a:\n    b\n  c', '3:3: lexical error: the indentation matches no outer level'),
]


class Mistakes(unittest.TestCase):
    def test_messages(self) -> None:
        for example, text, message in MISTAKES:
            with self.subTest(example=example, text=text):
                self.assertEqual(run(example, text).errors.splitlines()[0], "standard input:" + message)


if __name__ == "__main__":
    main()
