"""Checks the snippets in the docs: those of the embedding guide as one CMake project, and the compiler's dumps."""

import re

from support import CONSUMERS, ROOT, TOOL, WARNINGS, Case, install, main

PAGE = (ROOT / "docs/embedding.md").read_text()


def blocks(language: str, page: str = PAGE) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


class Embedding(Case):
    def test_snippets_print_what_they_say(self):
        include = re.compile(r"^#include .*\n", re.MULTILINE)
        body = "".join(f"{{\n{block}}}\n" for block in blocks("cpp"))
        standard = "".join(f"#include <{name}>\n" for name in ("chrono", "iostream", "map", "string", "vector"))
        self.write("shop.cpp", f"{standard}{''.join(include.findall(body))}int main() {{\n{include.sub('', body)}}}\n")
        self.write("fees.ilo", *blocks("ilo"))
        self.write("tools.json", *blocks("json"))
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.20)\nproject(shop CXX)\n"
                   "add_executable(shop shop.cpp)\n" + "".join(blocks("cmake")))
        self.step("cmake", "-B", "out", "-GNinja", f"-DCMAKE_PREFIX_PATH={install(self.folder / 'prefix')}",
                  env={"CXXFLAGS": " ".join(WARNINGS)})
        self.step("cmake", "--build", "out")
        self.assertEqual(self.step("out/shop").splitlines(), re.findall(r"// prints (.*)", body))

    def test_meson_recipe_is_the_tested_one(self):
        self.assertIn(*blocks("meson"), (CONSUMERS / "shop/meson.build").read_text())


class Architecture(Case):
    def test_the_dumps_are_real(self):
        page = (ROOT / "docs/architecture.md").read_text()
        self.write("late.ilo", *blocks("ilo", page))
        for name in ("infer", "index-checks", "ownership"):
            self.assertEqual([self.step(TOOL, "late.ilo", "--dump-after", name)], blocks(f"after-{name}", page))
        self.assertIn(*blocks("cpp", page), self.step(TOOL, "late.ilo", "--header"))
        self.assertIn(*blocks("def", page), (ROOT / "transpiler/syntax/builtins.def").read_text())


if __name__ == "__main__":
    main()
