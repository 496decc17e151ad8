"""constlr-http against RFC 9112, and RFC 9110 and RFC 3986 where it refers to them."""

import ipaddress
import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "helpers"))
from example_programs import Outcome, main, run


def request(line: str, *fields: str, body: str = "") -> str:
    return "\r\n".join([line, *fields, "", body])


def is_ipv6(text: str) -> bool:
    try:
        ipaddress.IPv6Address(text)
    except ValueError:
        return False
    return True


class Http(unittest.TestCase):
    def check(self, text: str, is_valid: bool) -> None:
        """A request that is refused must not reach the caller."""
        result = run("http", text)
        with self.subTest(text):
            self.assertEqual((result.status, result.output.count("\n")), (0, 1) if is_valid else (1, 0), result.errors)

    def test_output(self) -> None:
        text = request("POST /a?b HTTP/1.1", "Host: x", "Transfer-Encoding: chunked", body="2\r\nab\r\n0\r\nA: b\r\n\r\n")
        self.assertEqual(run("http", text + request("GET / HTTP/1.0")),
                         Outcome(0, "POST /a?b fields=2 body=2\nGET / fields=0 body=0\n", ""))

    def test_only_1_1_has_chunks(self) -> None:
        for version in "01":
            self.check(request(f"PUT / HTTP/1.{version}", "Host: x", "Transfer-Encoding: chunked", body="0\r\n\r\n"),
                       version == "1")

    def test_the_number_of_hosts(self) -> None:
        for version, fields, is_valid in [("1", [], False), ("0", [], True), ("1", ["hOsT: x"], True),
                                          ("1", ["Host: x", "host: x"], False), ("0", ["Host: x", "Host: y"], False),
                                          ("1", ["Host:", "Host:"], False)]:
            for target in ("/", "http://x/"):
                self.check(request(f"GET {target} HTTP/1.{version}", *fields), is_valid)
        second_has_none = run("http", request("GET / HTTP/1.1", "Host: x") + request("GET / HTTP/1.1"))
        self.assertEqual((second_has_none.status, second_has_none.output), (1, "GET / fields=1 body=0\n"))

    def test_the_value_of_host(self) -> None:
        valid = ["", "a.b-c_d", "x:80", "x:", "192.0.2.1:1", "[::1]", "[::1]:80", "[v1f.a:b]", "%41"]
        invalid = ["a b", "a, b", "u@x", "x/", "x:y", "x:1:2", "x:80y", "::1", "[::1", "[::1]x", "[]", "[x]", "%4", "é",
                   "\ufeffx", "x?", "x#", "http://x", "[fe80::1%25eth0]"]
        for host in valid + invalid:
            self.check(request("GET / HTTP/1.1", f"Host: {host}"), host in valid)

    def test_ipv6_addresses(self) -> None:
        addresses = [":".join(["aB"] * before) + gap + ":".join(["1"] * after + last)
                     for before in range(9) for after in range(9 - before) for gap in (":", "::")
                     for last in ([], ["192.0.2.255"])]
        for address in addresses + ["::12345", "1::2::3", ":::", "::1.2.3", "::1.2.3.256", "::g"]:
            self.check(request("GET / HTTP/1.1", f"Host: [{address}]"), is_ipv6(address))

    def test_targets(self) -> None:
        ordinary = ["/", "//", "/a/b;c=d?e=/?:@", "/%2f", "/?", "http://x", "HTTPS://x:8/a?b", "http://x?a", "http://[::1]/",
                    "ftp://u:p@x/", "urn:a:b", "file:///a"]
        authorities = ["x:443", "a.b:65535", "[::1]:1", "192.0.2.1:80"]
        invalid = ["a", "a/b", "?a", "**", "*/", "/#a", "/%", "/%2", "/%zz", "/<", '/"', "/[", "/a\\b", "/{", "/|", "/^", "/`",
                   "http://x/#a", "http://", "http:///a", "http:/a", "http:a", "http://:80/", "http://u@x/", "http://x:y/",
                   "http://[::1/", "1a://x", "://x", ":80", "u@x:80", "[::1]", "[::1]:", "[::1]:65536"]
        for target in [*ordinary, *authorities, "*", *invalid]:
            for method, allowed in [("GET", ordinary), ("options", ordinary), ("OPTIONS", [*ordinary, "*"]),
                                    ("CONNECT", authorities)]:
                self.check(request(f"{method} {target} HTTP/1.1", "Host: x"), target in allowed)

    def test_chunk_extensions(self) -> None:
        valid = ["", ";a", ";a=b", ";a;b=c;d", " ;\ta = b ; c", ';a=""', ';a="b;\\"é \\\\";c']
        invalid = [";", ";;", ";a;", ";=b", ";a=", ";a b", ";a=b c", ";a=b=c", ';a="b', ';a="b\\"', ';a="b"c', ';"a"', ";a ",
                   " ", ";é", ";a=(b)", ';a="\n"', ';a="\x7f"', ";a\n"]
        for extension in valid + invalid:
            for body in (f"1{extension}\r\nx\r\n0\r\n\r\n", f"0{extension}\r\n\r\n"):
                self.check(request("PUT / HTTP/1.1", "Host: x", "Transfer-Encoding: chunked", body=body), extension in valid)

    def test_nothing_follows_the_last_request(self) -> None:
        for version, options, persists in [
                ("1", [], True), ("1", ["close"], False), ("1", ["CLOSE"], False), ("1", ["a ,\tClose,, b"], False),
                ("1", ["close", "keep-alive"], False), ("1", ["a", "close"], False), ("1", ["closed, not-close"], True),
                ("1", [""], True), ("0", [], False), ("0", ["a"], False), ("0", ["a, Keep-Alive"], True),
                ("0", ["keep-alive, close"], False)]:
            first = request(f"PUT / HTTP/1.{version}", "Host: x", "Content-Length: 1",
                            *(f"Connection: {option}" for option in options), body="a")
            self.check(first + "\r\n", True)
            result = run("http", first + "\r\n" + request("GET / HTTP/1.1", "Host: x"))
            self.assertEqual((result.status, result.output.count("\n")), (0, 2) if persists else (1, 1), first)

    def test_connection_holds_only_tokens(self) -> None:
        for value in ('"close"', "close;a", "a close"):
            self.check(request("GET / HTTP/1.1", "Host: x", f"Connection: {value}"), False)


if __name__ == "__main__":
    main()
