"""The pool of small blocks, in each kind of process. Every way needs a process that starts with one thread."""

from support import CONSUMERS, PRELUDE, WARNINGS, Case, main

HOST = (CONSUMERS / "memory/host.cpp").read_text()
FINDINGS = {
    "churn": ["pooled", "flat", "intact", "returned"],
    "threads": ["intact", "returned"],
    "pair": ["flat"],
    "fork": ["intact"],
    "plugin": ["intact", "flat", "unloaded"],
    "limit": ["refused", "room again"],
    "exit": ["intact"],
}


class Memory(Case):
    def test_values_stay_intact_and_memory_stays_flat(self) -> None:
        self.step("g++", "-std=c++20", *WARNINGS, "-I", PRELUDE, "-shared", "-fPIC", "-fvisibility=hidden",
                  "-fno-gnu-unique", CONSUMERS / "memory/plugin.cpp", "-o", "plugin.so")
        host = self.host(HOST, flags=["-O2"])
        for way, findings in FINDINGS.items():
            with self.subTest(way):
                self.assertEqual(self.step(host, way), "".join(f"{finding}: yes\n" for finding in findings))

    def test_a_sanitizer_sees_each_block(self) -> None:
        done = self.call(self.host(HOST, "clang++-19", ["-fsanitize=address"]), "dangling")
        self.assertNotEqual(done.status, 0)
        self.assertIn("heap-use-after-free", done.err)


if __name__ == "__main__":
    main()
