"""The HTTP builtins and HTTP tools, against servers that each test starts on the loopback address."""

import json
import socket
import ssl
import tempfile
from pathlib import Path

from support import CONSUMERS, SANITIZERS, TOOL, Case, main, slow, step
from loopback import Server

PROGRAM = r'''
type profile{name:t;age:n}
tool lookup"A profile" uid:t>R profile t timeout:0.2,retry:1
tool relay"Anything" value:_>R _ t
tool banner"Text" k:n>t

fetch url:t>R t t;get url
size url:t>R n t;body=get! url;~len body
secret>M t t;mset (mset mmap "X-Api-Key" "k") "Authorization" "Bearer k"
fetch-secret url:t>R t t;get url (secret())
fetch-with url:t name:t value:t>R t t;get url (mset mmap name value)
send url:t body:t>R t t;pst url body
send-again url:t body:t>R t t;get! url;pst url body
fetch-again url:t>R t t;get! url;get url
fetch-all urls:L t>L (R t t);get-many urls
find uid:t>R profile t;lookup uid
relay-data>R _ t;relay [~1 ^"e" (profile name:"ž" age:2)]
relay-thrice>R _ t;relay! 1;relay! 2;relay 3
relay-function>R _ t;relay [(x:n>n;x)]
show-banner>_;banner 1
'''


class Http(Case):
    program: Path

    @classmethod
    def setUpClass(cls):
        cls.program = Path(cls.enterClassContext(tempfile.TemporaryDirectory())) / "client"
        step([TOOL, "build", PROGRAM, "-o", cls.program], env={"CXXFLAGS": " ".join(["-O0", *SANITIZERS])})

    def setUp(self):
        super().setUp()
        self.server = self.enterContext(Server())
        self.url = self.server.url

    def client(self, *words):
        done = self.call(self.program, *words, env={"no_proxy": "*"})
        self.assertNotIn("Sanitizer", done.err)
        return done

    def tool(self, name, endpoint, *words):
        return self.client("--tools", self.write("tools.json", json.dumps({"tools": {name: endpoint}})), *words)

    def closed_url(self):
        """Returns the URL of a port that this test holds, but does not listen on."""
        held = self.enterContext(socket.socket())
        held.bind(("127.0.0.1", 0))
        return f"http://127.0.0.1:{held.getsockname()[1]}/"

    def test_any_status_is_ok(self):
        for status in (200, 404, 500):
            self.assertEqual(self.client("fetch", self.url("say", body="ž", status=status)), (0, "ž\n", ""))

    def test_post_adds_no_content_type(self):
        self.assertEqual(self.client("send", self.url("say", body="done"), "a=ž").out, "done\n")
        request = self.server.requests[0]
        self.assertEqual((request["method"], request["body"]), ("POST", "a=ž"))
        self.assertNotIn("content-type", request["headers"])

    def test_post_goes_out_once(self):
        for body in ("order", ""):
            self.server.requests.clear()
            self.assert_fails(self.client("send-again", self.url("drop", requests=2), body), 1, "may have arrived")
            self.assertEqual([request["method"] for request in self.server.requests], ["GET", "POST"])

    def test_get_outlives_its_connection(self):
        self.assertEqual(self.client("fetch-again", self.url("drop", requests=2)).out, "3\n")

    def test_tool_is_sent_again_only_if_that_is_safe_or_asked_for(self):
        for method, retries, status, received in (("POST", 0, 1, 2), ("PATCH", 0, 1, 2), ("POST", 1, 0, 4),
                                                  ("PUT", 0, 0, 4)):
            self.server.requests.clear()
            endpoint = {"url": self.url("drop", requests=2), "method": method, "retries": retries}
            done = self.tool("relay", endpoint, "relay-thrice")
            self.assertEqual((done.status, len(self.server.requests)), (status, received), endpoint)

    def test_tool_heeds_retry_after(self):
        def call(url):
            self.server.requests.clear()
            return self.tool("relay", {"url": url, "retries": 1}, "relay-data")

        self.assertEqual(call(self.url("busy", seconds=1)).out, "2\n")
        for wait in ("3600", "Fri, 01 Jan 2100 00:00:00 GMT"):
            self.assert_fails(call(self.url("say", status=503, Retry_After=wait)), 1, "HTTP 503")
            self.assertEqual(len(self.server.requests), 1)

    def test_replies_are_decompressed_and_decoded(self):
        for encoding, charset in (("utf-8", "utf-8"), ("utf-8-sig", ""), ("cp1252", '"ISO-8859-1"'),
                                  ("utf-8", "iso-8859-1"), ("utf-16", ""), ("utf-16-be", "UTF-16BE")):
            url = self.url("say", body='"café €"', encoding=encoding, Content_Encoding="gzip",
                           Content_Type=f"text/plain; charset={charset}")
            self.assertEqual(self.client("fetch", url).out, '"café €"\n', encoding)
        self.assertEqual(self.tool("relay", {"url": url}, "relay-data").out, "café €\n")
        url = self.url("say", body="мир", encoding="koi8-r", Content_Type="text/plain; charset=KOI8-R")
        self.assert_fails(self.client("fetch", url), 1, "^response is not valid UTF-8", "koi8-r")

    def test_broken_replies(self):
        self.assert_fails(self.client("fetch", self.url("say", body="é", encoding="latin-1")), 1, "not valid UTF-8")
        self.assert_fails(self.client("fetch", self.url("cut")), 1, "^", "95 bytes")
        self.assert_fails(self.client("fetch", self.closed_url()), 1, "^", "connect")
        self.assert_fails(self.client("fetch", self.url("redirect")), 1, "^", "redirects")

    def test_size_limit(self):
        self.assertEqual(self.client("size", self.url("large", megabytes=64)).out, f"{64 << 20}\n")
        for announced in ("", "yes", "gzip"):
            self.assert_fails(self.client("size", self.url("large", megabytes=65, announced=announced)), 1, "64 MiB")

    @slow
    def test_gives_up_without_progress(self):
        self.assert_fails(self.client("fetch", self.url("stall")), 1, "too slow")

    def test_only_http_and_https(self):
        file = self.write("note", "private").as_uri()
        for url in (file, self.url("redirect", to=file), self.url("say").removeprefix("http://")):
            self.assert_fails(self.client("fetch", url), 1, "^the URL must start with http")

    def untrusted_server(self):
        self.step("openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=127.0.0.1",
                  "-keyout", "key.pem", "-out", "certificate.pem")
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(self.folder / "certificate.pem", self.folder / "key.pem")
        return self.enterContext(Server(tls))

    def test_certificates_are_verified(self):
        server = self.untrusted_server()
        self.assert_fails(self.client("fetch", server.url("say")), 1, "certificate")
        self.assertEqual(server.requests, [])

    def test_headers(self):
        for name, value in (("X-A", "1\r\nX-B: 2"), ("X-A\n", "1"), ("X-A: 1", "2"), ("", "1")):
            self.assert_fails(self.client("fetch-with", self.url("say"), name, value), 1, "header")
        self.assertEqual(self.server.requests, [])
        self.client("fetch-with", self.url("say"), "X-Empty", "")
        self.assertEqual(self.server.requests[0]["headers"]["x-empty"], "")

    def test_credentials_stay_with_their_host(self):
        with Server() as other:
            url = self.url("redirect", to=self.url("redirect", to=other.url("say", body="there")))
            self.assertEqual(self.client("fetch-secret", url).out, "there\n")
        self.assertEqual([request["headers"]["x-api-key"] for request in self.server.requests], ["k", "k"])
        self.assertEqual(set(other.requests[0]["headers"]), {"host", "user-agent", "accept", "accept-encoding"})

    def test_redirected_post(self):
        for status, method, body in ((303, "GET", ""), (307, "POST", "data")):
            self.client("send", self.url("redirect", to="/say", status=status), "data")
            self.assertEqual((self.server.requests[-1]["method"], self.server.requests[-1]["body"]), (method, body))

    def test_get_many_takes_ten_at_a_time_and_keeps_the_order(self):
        urls = ["nonsense", *(self.url("gather", body=number) for number in range(20))]
        expected = ["^the URL must start with http:// or https://", *(f"~{number}" for number in range(20))]
        self.assertEqual(self.client("fetch-all", ",".join(urls)).out, f"[{', '.join(expected)}]\n")
        self.assertEqual(len({request["client"] for request in self.server.requests}), 10)

    def test_tool_request_and_reply(self):
        endpoint = {"url": self.url("say", body='[{"err":"x"},{"ok":1,"b":2}]'), "method": "put", "other": 1,
                    "headers": {"X-Team": "shop"}}
        self.assertEqual(self.tool("relay", endpoint, "relay-data").out, "[^x, json {b: 2, ok: 1}]\n")
        request = self.server.requests[0]
        self.assertEqual(request["body"], '{"args":[[{"ok":1},{"err":"e"},{"age":2,"name":"ž"}]]}')
        self.assertEqual((request["method"], request["headers"]["x-team"], request["headers"]["content-type"]),
                         ("PUT", "shop", "application/json"))

    def test_tool_reply_is_decoded(self):
        def find(reply):
            return self.tool("lookup", {"url": self.url("say", body=reply), "timeout_secs": 30}, "find", "u1")

        self.assertEqual(find('{"age":3,"name":"Ada","more":0}').out, "profile {name: Ada, age: 3}\n")
        self.assert_fails(find('{"age":"3","name":"Ada"}'), 1, "ILO-R099", "at age")
        self.assert_fails(find("<html>"), 1, "ILO-R099", "not JSON")
        for reply, text in (('"hi"', "hi"), ('{"a": [1]}', '{"a":[1]}')):
            self.assertEqual(self.tool("banner", {"url": self.url("say", body=reply)}, "show-banner").out, text + "\n")

    def test_tool_refusal_is_an_err(self):
        for body, shown in (('{ "why": "gone" }', '{"why":"gone"}'), ("no such page", "no such page")):
            done = self.tool("relay", {"url": self.url("say", body=body, status=404), "retries": 3}, "relay-data")
            self.assertEqual(done, (1, "", f"^HTTP 404 Not Found: {shown}\n"))
        self.assertEqual(len(self.server.requests), 2)

    def test_tool_retries(self):
        url = self.url("flaky", statuses="503 429 200 500 502")
        self.assertEqual(self.tool("relay", {"url": url, "retries": 2}, "relay-data").out, "3\n")
        self.assertEqual(self.tool("relay", {"url": url, "retries": 1}, "relay-data").err, "^HTTP 502 Bad Gateway: 5\n")

    def test_tool_takes_timeout_and_retries_from_its_declaration(self):
        self.assert_fails(self.tool("lookup", {"url": self.url("stall")}, "find", "u1"), 1, "ILO-R099", "timed out")
        self.assertEqual(len(self.server.requests), 2)

    def test_tool_reuses_its_connection(self):
        self.tool("relay", {"url": self.url("say", body="0")}, "relay-thrice")
        self.assertEqual([request["client"] for request in self.server.requests],
                         [self.server.requests[0]["client"]] * 3)

    def test_tool_calls_that_cannot_be_made(self):
        self.assert_fails(self.tool("other", {"url": self.url("say")}, "relay-data"), 1, "ILO-R099", "'relay'")
        self.assert_fails(self.tool("relay", {"url": self.url("say")}, "relay-function"), 1, "ILO-R099", "function")
        self.assert_fails(self.tool("relay", {"url": self.closed_url()}, "relay-data"), 1, "ILO-R099", "connect")
        self.assertEqual(self.server.requests, [])

    def test_bad_config_stops_the_program(self):
        self.assert_fails(self.client("--tools", "absent.json", "secret"), 1, "absent.json", "No such file")
        self.assert_fails(self.client("--tools", self.write("t.json", "{\n,"), "secret"), 1, "line 2")
        self.assert_fails(self.tool("relay", {}, "secret"), 1, "tools.relay.url")
        for key, value in (("headers", {"a": 1}), ("timeout_secs", 0), ("retries", "2")):
            self.assert_fails(self.tool("relay", {"url": self.url("say"), key: value}, "secret"), 1, f"relay.{key}")

    def test_in_a_host(self):
        """One program serves all of these, because compiling it takes longer than they do."""
        self.header("client", PROGRAM)
        host = self.host((CONSUMERS / "client/host.cpp").read_text(), "clang++-19", [*SANITIZERS, "-lcurl", "-lre2"])
        self.write("tools.json", json.dumps({"tools": {
            "lookup": {"url": self.url("say", body='{"name":"Ada","age":3}'), "timeout_secs": 30},
            "relay": {"url": "http://never.invalid/", "timeout_secs": 0.05},
            "banner": {"url": self.url("say", status=404)}}}))

        def play(scene, url=""):
            self.server.requests.clear()
            return self.step(host, scene, url, env={"no_proxy": "*"}).split()

        def connections():
            return [request["client"] for request in self.server.requests]

        with self.subTest("a host gets declared types"):
            self.assertEqual(play("tools"), ["3", "ILO-R099", "bound"])
        with self.subTest("limits"):
            self.assertEqual(play("deadline", self.url("stall")), ["ILO-R016"])
            self.assertEqual(play("memory", self.url("large", megabytes=8, announced="gzip")), ["ILO-R017"])
        with self.subTest("a resolver that never answers"):
            self.assertEqual(play("resolver"), ["ILO-R099", "ILO-R016"])
        with self.subTest("the child of a fork leaves its parent's connection alone"):
            self.assertEqual(play("fork", self.url("say", body="")), ["before", "child", "after"])
            before, child, after = connections()
            self.assertEqual(before, after)
            self.assertNotEqual(before, child)
        with self.subTest("connections are closed on exec"):
            self.assertEqual(play("exec", self.url("say")), ["inheritable:0", "closed-on-exec:1"])
        with self.subTest("calls during shutdown"):
            self.assertEqual(play("shutdown", self.url("say", body="a1b22")), ["2", "2", "2", "2"])
            self.assertEqual(len(connections()), 4)
            self.assertEqual(play("shutdown", self.untrusted_server().url("say")).count("self-signed"), 4)


if __name__ == "__main__":
    main()
