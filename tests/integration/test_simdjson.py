"""Programs use simdjson where they can, and work without it. tests/unit/data_test.cpp compares the values."""

from support import TOOL, Case, flags_for, main, slow

PROGRAM = "parse text:t>_;[(jpar text), (jpar +text \"]\")]\n"
PRINTED = "[~json {a: [1, 2.5]}, ^unexpected ']'; expected end of input at line 1 column 14]\n"


class Simdjson(Case):
    def setUp(self) -> None:
        super().setUp()
        self.write("p.ilo", PROGRAM)

    def built_with_simdjson(self, **env: str) -> bool:
        self.step(TOOL, "build", "p.ilo", "-o", "p", env=env)
        self.assertEqual(self.step("./p", '{"a":[1,2.5]}'), PRINTED)
        return "simdjson" in self.step("readelf", "--dynamic", "p")

    def test_build(self) -> None:
        self.assertTrue(self.built_with_simdjson())
        self.assertFalse(self.built_with_simdjson(ILO2CPP_NO_SIMDJSON="1"))

    def test_build_goes_on_when_it_does_not_link(self) -> None:
        self.write("found/simdjson.pc", "Name: simdjson\nDescription: broken\nVersion: 3\nLibs: -lno-such-library\n")
        self.assertFalse(self.built_with_simdjson(PKG_CONFIG_LIBDIR=str(self.folder / "found")))

    def test_flags(self) -> None:
        self.assertLessEqual({"-DILO_USE_SIMDJSON", "-lsimdjson"}, set(flags_for(TOOL, "p.ilo", self.folder)))
        self.assertNotIn("simdjson", self.step(TOOL, "flags", "p.ilo", env={"PKG_CONFIG_LIBDIR": "none"}).lower())
        self.assertNotIn("simdjson", self.step(TOOL, "flags", "main>n;1").lower())

    @slow
    def test_standalone(self) -> None:
        self.step(TOOL, "p.ilo", "--standalone", "-o", "p.cpp")
        self.assertIn("add -DILO_USE_SIMDJSON -lsimdjson", self.read("p.cpp")[:1000])
        self.step("clang++-19", "-std=c++20", "-DILO_USE_SIMDJSON", "p.cpp", "-lsimdjson")
        self.assertEqual(self.step("./a.out", '{"a":[1,2.5]}'), PRINTED)


if __name__ == "__main__":
    main()
