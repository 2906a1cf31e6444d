"""The example service, built against the installed package and put under load."""

from support import ROOT, WARNINGS, Case, install, main

SERVICE = ROOT / "examples/service"


class Service(Case):
    def test_every_reply_is_right_and_memory_is_flat(self):
        prefix = install(self.folder / "prefix")
        self.step("cmake", "-S", SERVICE, "-B", "out", "-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}",
                  env={"CXXFLAGS": " ".join(WARNINGS)})
        self.step("cmake", "--build", "out", "--target", "service", "baseline", "-j1")
        report = self.step(SERVICE / "load_test.py", "out/service", "out/baseline", "--requests", "20000")
        self.assertRegex(report, r"service +20000 +0 ")


if __name__ == "__main__":
    main()
