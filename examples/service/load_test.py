#!/usr/bin/env python3
"""Starts each service, sends it requests from 16 loopback connections, and checks every reply and its memory.

A tenth of the requests are bad. The services take turns, so that a busy machine slows them alike.
"""

import argparse
import json
import math
import os
import random
import selectors
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

CONNECTIONS = 16
ROUNDS = 20
PATIENCE_SECONDS = 30
ALLOWED_GROWTH_KB = 1024
PRICES = {"ink": 450, "lamp": 3900, "notebook": 725, "pen": 199, "stapler": 1250}

Json = dict[str, Any]


@dataclass
class Exchange:
    request: bytes
    status: int
    expected: Json | str  # The quote, or a part of the error.

    def accepts(self, reply: bytes) -> bool:
        body = json.loads(reply.partition(b"\r\n\r\n")[2])
        right = self.expected in body.get("error", ()) if isinstance(self.expected, str) else body == self.expected
        return right and int(reply[9:12]) == self.status


def exchange(body: Json | str, status: int, expected: Json | str) -> Exchange:
    text = body if isinstance(body, str) else json.dumps(body)
    head = f"POST /quote HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: {len(text)}"
    return Exchange(f"{head}\r\n\r\n{text}".encode(), status, expected)


def quote_for(order: Json) -> Json:
    subtotal = sum(math.floor(PRICES[line["sku"]] * line["qty"] * (0.9 if line["qty"] >= 10 else 1))
                   for line in order["lines"])
    discount = {None: 0, "WELCOME": min(500, subtotal), "SPRING": math.floor(subtotal * 0.15)}[order["coupon"]]
    goods = subtotal - discount
    shipping = 0 if goods >= 10000 else (490, 890, 1990)[order["zone"]]
    tax = math.floor((goods + shipping) * 0.2)
    return {"subtotal": subtotal, "discount": discount, "shipping": shipping, "tax": tax,
            "total": goods + shipping + tax}


def make_exchange(number: int, dice: random.Random) -> Exchange:
    lines = [{"sku": dice.choice(list(PRICES)), "qty": dice.randint(1, 12)} for _ in range(dice.randint(1, 6))]
    order = {"lines": lines, "zone": dice.randrange(3), "coupon": dice.choice([None, "WELCOME", "SPRING"])}
    if number % 10:
        return exchange(order, 200, quote_for(order))
    return dice.choice([
        exchange(json.dumps(order)[:-1], 400, "not JSON"),
        exchange({"lines": [{"sku": "pen"}], "zone": 0}, 400, "qty"),
        exchange({**order, "lines": []}, 422, "the order is empty"),
        exchange({**order, "lines": [{"sku": "pen", "qty": 1.5}]}, 422, "bad quantity for pen"),
        exchange({**order, "lines": [{"sku": f"x{number}", "qty": 1}]}, 422, f"unknown article x{number}"),
        exchange({**order, "coupon": "FREE"}, 422, "unknown coupon FREE"),
        exchange({**order, "zone": 7}, 500, ""),
    ])


@dataclass
class Service:
    name: str
    pid: int
    connections: list[socket.socket]
    seconds: float = 0
    wrong: int = 0
    kilobytes: list[int] = field(default_factory=list)

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def resident_kilobytes(self) -> int:
        return int(Path(f"/proc/{self.pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") // 1024


def start(program: Path, stack: ExitStack) -> Service:
    process = stack.enter_context(subprocess.Popen([program.resolve(), "0"], stdout=subprocess.PIPE))
    stack.callback(process.kill)
    assert process.stdout
    address = ("127.0.0.1", int(process.stdout.readline().rpartition(b":")[2]))
    connections = []
    for _ in range(CONNECTIONS):
        connections.append(stack.enter_context(socket.create_connection(address, PATIENCE_SECONDS)))
        time.sleep(0.01)  # cpp-httplib queues only five connections that it has not yet accepted.
    return Service(program.name, process.pid, connections)


def collect_replies(connections: list[socket.socket], exchanges: list[Exchange]) -> list[bytes]:
    replies = [b""] * len(exchanges)
    unsent = iter(range(len(exchanges)))
    awaited: dict[socket.socket, int] = {}

    def send_next(connection: socket.socket) -> None:
        if (number := next(unsent, None)) is not None:
            awaited[connection] = number
            connection.sendall(exchanges[number].request)

    with selectors.DefaultSelector() as selector:
        for connection in connections:
            selector.register(connection, selectors.EVENT_READ, connection)
            send_next(connection)
        while awaited:
            for key, _ in selector.select(PATIENCE_SECONDS) or sys.exit("the service does not answer"):
                data = key.data.recv(4096) or sys.exit("the service closed a connection")
                replies[awaited[key.data]] += data
                if data.endswith(b"}"):
                    del awaited[key.data]
                    send_next(key.data)
    return replies


def take_turn(service: Service, exchanges: list[Exchange]) -> None:
    started = time.perf_counter()
    replies = collect_replies(service.connections, exchanges)
    service.seconds += time.perf_counter() - started
    service.wrong += sum(not sent.accepts(reply) for sent, reply in zip(exchanges, replies))
    service.kilobytes.append(service.resident_kilobytes())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("programs", nargs="+", type=Path)
    parser.add_argument("--requests", type=int, default=100_000)
    options = parser.parse_args()
    dice = random.Random(1)
    exchanges = [make_exchange(number, dice) for number in range(options.requests)]
    random.Random(2).shuffle(exchanges)
    with ExitStack() as stack:
        services = [start(program, stack) for program in options.programs]
        for turn in range(ROUNDS):
            for service in services:
                take_turn(service, exchanges[turn::ROUNDS])
        print(f"{'':<10}{'requests':>10}{'wrong':>7}{'a second':>10}{'CPU s':>7}{'first KB':>10}{'last KB':>9}")
        for s in services:
            print(f"{s.name:<10}{len(exchanges):>10}{s.wrong:>7}{len(exchanges) / s.seconds:>10.0f}"
                  f"{s.cpu_seconds():>7.2f}{s.kilobytes[0]:>10}{s.kilobytes[-1]:>9}")
    if len(services) > 1:
        print(f"{services[0].name} runs at {services[1].seconds / services[0].seconds:.2f} of {services[1].name}")
    return int(any(s.wrong or s.kilobytes[-1] - s.kilobytes[0] > ALLOWED_GROWTH_KB for s in services))


if __name__ == "__main__":
    sys.exit(main())
