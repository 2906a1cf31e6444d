"""No idiom copies a container at each step. Allocated bytes show this without a clock."""

import re

from support import ROOT, TOOL, Case, flags_for, main

COUNTER = """
#include <cstdio>
static std::size_t total = 0;
extern "C" {
void* __real_malloc(std::size_t);
void* __real_realloc(void*, std::size_t);
void* __wrap_malloc(std::size_t bytes) { total += bytes; return __real_malloc(bytes); }
void* __wrap_realloc(void* old, std::size_t bytes) { total += bytes; return __real_realloc(old, bytes); }
}
[[gnu::destructor]] static void report() { std::fprintf(stderr, "%zu", total); }
"""
KEEPS_BOTH = "keeps-both n:n>n;xs=[];k=0;@i 0..n{ys=+=xs i;k=+k (len xs);xs=ys};k\n"
MOST_GROWTH = 25  # capacity doubles, so ten times the input may take sixteen times the bytes


class Growth(Case):
    def growth(self, idiom):
        small, large = (self.call("./a.out", idiom, size) for size in ("1000", "10000"))
        self.assertEqual((small.status, large.status), (0, 0), large)
        return int(large.err) / max(int(small.err), 1)

    def test_ten_times_the_input_allocates_in_step(self):
        source = (ROOT / "tests/bench/idioms.ilo").read_text()
        self.write("p.ilo", source + KEEPS_BOTH)
        self.write("counter.cpp", COUNTER)
        self.step(TOOL, "p.ilo", "-o", "p.cpp")
        self.step("g++", "p.cpp", "counter.cpp", *flags_for(TOOL, "p.ilo", self.folder),
                  "-Wl,--wrap=malloc,--wrap=realloc")
        self.assertGreater(self.growth("keeps-both"), MOST_GROWTH)
        for idiom in re.findall(r"^([a-z-]+) n:n>", source, re.MULTILINE):
            with self.subTest(idiom):
                self.assertLess(self.growth(idiom), MOST_GROWTH)


if __name__ == "__main__":
    main()
