"""An HTTP server on the loopback address, whose paths choose how it behaves."""

import gzip
import json
import ssl
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

MEGABYTE = 1 << 20
LONGEST_WAIT_SECONDS = 50


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: "Server"

    def answer(self) -> None:
        url = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        self.server.requests.append({"method": self.command, "body": body, "client": self.client_address,
                                     "time": time.monotonic(),
                                     "headers": {name.lower(): value for name, value in self.headers.items()}})
        getattr(self, "on_" + url.path[1:])(**dict(parse_qsl(url.query)))

    do_GET = do_POST = do_PUT = do_PATCH = answer

    def start(self, status: int, **headers: object) -> None:
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()

    def on_say(self, body: str = "", status: str = "200", encoding: str = "utf-8", **headers: str) -> None:
        content = body.encode(encoding)
        if headers.get("Content_Encoding") == "gzip":
            content = gzip.compress(content)
        self.start(int(status), Content_Length=len(content), **headers)
        self.wfile.write(content)

    def on_drop(self, requests: str) -> None:
        """Hangs up without a reply on the requests with these numbers, counted from 1."""
        if str(len(self.server.requests)) in requests.split():
            self.close_connection = True
        else:
            self.on_say(json.dumps(len(self.server.requests)))

    def on_busy(self, seconds: str) -> None:
        """Turns away whoever comes back too soon."""
        if self.server.requests[-1]["time"] - self.server.requests[0]["time"] < int(seconds):
            self.on_say(status="429", Retry_After=seconds)
        else:
            self.on_say(json.dumps(len(self.server.requests)))

    def on_redirect(self, to: str = "/redirect", status: str = "302") -> None:
        self.start(int(status), Location=to, Content_Length=0)

    def on_flaky(self, statuses: str) -> None:
        self.on_say(json.dumps(len(self.server.requests)), statuses.split()[len(self.server.requests) - 1])

    def on_gather(self, body: str) -> None:
        """Answers only once ten requests wait together."""
        self.server.gathering.wait()
        self.on_say(body)

    def on_cut(self) -> None:
        self.start(200, Content_Length=100)
        self.wfile.write(b"12345")
        self.close_connection = True

    def on_stall(self) -> None:
        self.start(200, Content_Length=100)
        self.server.stopping.wait(LONGEST_WAIT_SECONDS)
        self.close_connection = True

    def on_large(self, megabytes: str, announced: str = "") -> None:
        if announced == "gzip":
            self.start(200, Connection="close", Content_Encoding="gzip")
            self.wfile.write(gzip.compress(b"x" * MEGABYTE * int(megabytes), 1))
            return
        if announced:
            self.start(200, Content_Length=int(megabytes) * MEGABYTE)
        else:
            self.start(200, Connection="close")
        for _ in range(int(megabytes)):
            self.wfile.write(b"x" * MEGABYTE)

    def log_message(self, format: str, *args: Any) -> None:
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 32

    def __init__(self, tls: ssl.SSLContext | None = None) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.scheme = "https" if tls else "http"
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.requests: list[dict[str, Any]] = []
        self.gathering = threading.Barrier(10, timeout=LONGEST_WAIT_SECONDS)
        self.stopping = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def url(self, path: str, **query: object) -> str:
        return f"{self.scheme}://127.0.0.1:{self.server_port}/{path}?{urlencode(query)}"

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Clients hang up on purpose."""

    def __exit__(self, *args: Any) -> None:
        self.stopping.set()
        self.shutdown()
        self.server_close()
