"""Consumer projects, built against a package that was installed and then moved."""

import shutil

from support import CONSUMERS, ROOT, TOOL, WARNINGS, Case, install, main


class Consumer(Case):
    def setUp(self):
        super().setUp()
        self.prefix = install(self.folder / "moved prefix")
        shutil.copytree(CONSUMERS / "shop", self.folder / "my shop")

    def configure(self, *options):
        self.step("cmake", "-S", "my shop", "-B", "out dir", f"-DCMAKE_PREFIX_PATH={self.prefix}", *options,
                  env={"CXXFLAGS": " ".join(WARNINGS)})

    def build(self):
        return self.step("cmake", "--build", "out dir")

    def follow_edits(self, build):
        """`build` builds the shop, whose rules.ilo imports rates.ilo, which imports base.ilo."""
        def fee():
            build()
            return self.step("out dir/shop")

        self.assertEqual(fee(), "7\n")
        self.assertNotRegex(build(), "Transpiling|Generating|Building|Compiling|Linking")
        self.write("my shop/lib/base.ilo", 'use "new one.ilo"\nbase>n;extra()\n')
        self.write("my shop/lib/new one.ilo", "extra>n;10\n")
        self.assertEqual(fee(), "13\n")
        self.write("my shop/lib/new one.ilo", "extra>n;20\n")
        self.assertEqual(fee(), "23\n")

    def refuse_an_error(self):
        self.write("my shop/lib/base.ilo", "base>n;oops\n")
        for _ in range(2):
            done = self.call("cmake", "--build", "out dir")
            self.assertNotEqual(done.status, 0)
            self.assertIn("base.ilo:1:8: error:", done.out + done.err)

    def test_cmake_with_ninja_and_gcc(self):
        self.configure("-GNinja", "-DCMAKE_CXX_COMPILER=g++")
        self.follow_edits(self.build)
        commands = self.step("ninja", "-C", "out dir", "-t", "commands")
        self.assertIn("-ffp-contract=off", commands)
        self.assertNotRegex(commands, "-march|-ffast-math")
        self.assertNotRegex(self.read("out dir/rules.ilo2cpp/libraries.ld"), "re2|curl")

        self.write("my shop/lib/base.ilo", 'base>n;len (rgx "a" "banana")\n')
        self.build()
        self.assertEqual(self.step("out dir/shop"), "6\n")
        self.assertNotIn("simdjson", self.step("ldd", "out dir/shop"))

        self.write("my shop/lib/base.ilo", 'base>n;len (jpar!! "[1,2,3]")\n')
        self.build()
        self.assertEqual(self.step("out dir/shop"), "6\n")
        self.assertIn("simdjson", self.step("ldd", "out dir/shop"))
        self.refuse_an_error()

    def test_cmake_with_make_and_clang(self):
        self.configure("-GUnix Makefiles", "-DCMAKE_CXX_COMPILER=clang++-19", "-DILO2CPP_USE_SIMDJSON=OFF")
        self.follow_edits(self.build)
        self.assertNotIn("SIMDJSON", self.read("out dir/CMakeFiles/shop.dir/flags.make"))
        self.refuse_an_error()

    def test_meson(self):
        search = {"PKG_CONFIG_PATH": f"{self.prefix}/share/pkgconfig", "PATH": f"{self.prefix}/bin:/usr/bin:/bin"}
        self.step("meson", "setup", "out dir", "my shop", env=search)
        self.follow_edits(lambda: self.step("ninja", "-C", "out dir", env=search))

    def generate_with(self, keywords):
        self.write("my shop/CMakeLists.txt", "cmake_minimum_required(VERSION 3.20)\nproject(shop CXX)\n"
                   f"find_package(ilo2cpp 0.1 REQUIRED)\nilo2cpp_add_library(fees rules.ilo {keywords})\n")
        self.configure("-GNinja")
        return self.call("cmake", "--build", "out dir", "--target", "fees_generate")

    def test_keywords(self):
        done = self.generate_with("NAMESPACE tariff DYNAMIC INTERRUPTIBLE JSON_RECORDS STANDALONE STRICT "
                                  "NO_LINE_DIRECTIVES DENY files env")
        self.assertEqual(done.status, 0, done)
        self.assertEqual(self.read("out dir/fees.ilo2cpp/rules.hpp"), self.step(
            TOOL, "my shop/rules.ilo", "--header", "--namespace", "tariff", "--dynamic", "--interruptible",
            "--json-records", "--standalone"))
        self.assertEqual(self.read("out dir/fees.ilo2cpp/fees.hpp"), '#include "rules.hpp"\n')

        self.write("my shop/lib/base.ilo", 'base>n;len (env!! "HOME")\n')
        self.assertIn("base.ilo:1:", self.generate_with("DENY files env").out)
        with self.assertRaisesRegex(AssertionError, "takes one file and keywords"):
            self.generate_with("FAST")

    def test_cross_build_with_a_host_generator(self):
        self.step("meson", "setup", "runtime build", ROOT, "-Dtool=false")
        self.prefix = install(self.folder / "target root", self.folder / "runtime build")
        self.assertFalse((self.prefix / "bin").exists())
        toolchain = self.write("toolchain.cmake", "set(CMAKE_SYSTEM_NAME Linux)\nset(CMAKE_CXX_COMPILER g++)\n")
        self.configure("-GNinja", f"-DCMAKE_TOOLCHAIN_FILE={toolchain}", f"-DILO2CPP_EXECUTABLE={TOOL}")
        self.build()
        self.assertEqual(self.step("out dir/shop"), "7\n")


if __name__ == "__main__":
    main()
