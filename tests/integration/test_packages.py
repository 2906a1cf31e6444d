"""The tool does its main job outside the checkout, however it was installed."""

from pathlib import Path

from support import BUILD, ROOT, Case, flags_for, main, slow


class Packages(Case):
    def do_the_main_job(self, prefix):
        tool = prefix / "bin/ilo2cpp"
        self.write("p.ilo", "area w:n h:n>n;*w h\n")
        self.write("p.cpp", self.step(tool, "p.ilo"))
        flags = flags_for(tool, "p.ilo", self.folder)
        self.assertIn(f"-I{prefix}/include", flags)
        self.step("g++", "p.cpp", *flags)
        self.assertEqual(self.step("./a.out", "3", "4"), "12\n")
        self.assertEqual(self.step(tool, "run", "p.ilo", "5", "6", env={"ILO2CPP_CACHE": "cache"}), "30\n")
        self.write("p.tok", "pl(6*7)\n")
        self.write("p.cpp", self.step(tool, "p.tok"))
        self.step("g++", "p.cpp", *flags_for(tool, "p.tok", self.folder))
        self.assertEqual(self.step("./a.out"), "42\n")

    def test_deb_and_tarball(self):
        deb, tarball = self.step(ROOT / "scripts/package", "packages", BUILD).splitlines()
        depends = self.step("dpkg-deb", "--field", deb, "Depends")
        for package in ("libstdc++6", "g++", "libre2-dev", "nlohmann-json3-dev"):
            self.assertIn(package, depends)
        self.assertNotIn("libfmt", depends)
        self.step("dpkg-deb", "--extract", deb, "root")
        self.assertIn("root/usr/bin/../lib/ilo2cpp/libfmt", self.step("ldd", "root/usr/bin/ilo2cpp"))
        self.do_the_main_job(self.folder / "root/usr")

        self.step("tar", "xf", tarball)
        prefix = (self.folder / Path(tarball).name.removesuffix(".tar.gz")).rename(self.folder / "moved")
        self.assertIn(f"{prefix}/bin/../lib/ilo2cpp/libfmt", self.step("ldd", prefix / "bin/ilo2cpp"))
        self.do_the_main_job(prefix)

    @slow
    def test_git_url(self):
        self.step("git", "clone", "--quiet", ROOT.as_uri(), "clone")
        self.step("clone/scripts/install", "prefix")
        self.assertEqual(self.step("clone/scripts/ilo2cpp", "run", "twice x:n>n;*x 2", "21"), "42\n")
        self.step("rm", "-rf", "clone")
        self.do_the_main_job(self.folder / "prefix")


if __name__ == "__main__":
    main()
