"""Sources and data give the same result however they were saved."""

import codecs

from support import TOOL, Case, main

WAYS = {
    "plain": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "UTF-16 LE": lambda text: codecs.BOM_UTF16_LE + text.replace("\n", "\r\n").encode("utf-16-le"),
    "UTF-16 BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "no final newline": lambda text: text.rstrip().encode(),
}
# In a table, a blank is part of a cell.
WITH_BLANKS = {**WAYS, "trailing blanks": lambda text: (text.replace("\n", " \t\n") + "\n \r\n").encode()}
PROGRAM = 'table p:t>R _ t;rd p\nrecords p:t>_;rdjl p\ngreet>t\n  who="Zoë"\n  +"Hi, " who\n'
DATA = {
    "csv": ("table", 'town,note\nKöln,"a, b"\n', "[[town, note], [Köln, a, b]]"),
    "tsv": ("table", "town\tnote\nKöln\ta\n", "[[town, note], [Köln, a]]"),
    "json": ("table", '[\n  "Köln",\n  1.5\n]\n', "[Köln, 1.5]"),
    "jsonl": ("records", '["Köln"]\n[2]\n', "[~[Köln], ~[2]]"),
}


class SavedFiles(Case):
    def test_sources(self):
        self.write("p.ilo", PROGRAM)
        wanted = self.step(TOOL, "p.ilo")
        for way, save in WITH_BLANKS.items():
            with self.subTest(way):
                (self.folder / "p.ilo").write_bytes(save(PROGRAM))
                self.assertEqual(self.step(TOOL, "p.ilo"), wanted)
        self.write("P.ILO", PROGRAM)
        self.assertIn("Zoë", self.step(TOOL, "P.ILO"))

    def test_sources_that_cannot_be_read_name_the_cause(self):
        for saved, cause in ((PROGRAM.encode("cp1252"), "UTF-8"), ("f>t;“hi”".encode(), "curly"),
                             ("f>n;+1\u00a02".encode(), "no-break space")):
            (self.folder / "p.ilo").write_bytes(saved)
            self.assert_fails(self.call(TOOL, "check", "p.ilo", "--text"), 1, cause)

    def test_data(self):
        self.step(TOOL, "build", PROGRAM, "-o", "p")
        for extension, (function, text, wanted) in DATA.items():
            for way, save in (WITH_BLANKS if "json" in extension else WAYS).items():
                for name in (f"data.{extension}", f"DATA.{extension.upper()}"):
                    with self.subTest(way, name=name):
                        (self.folder / name).write_bytes(save(text))
                        self.assertEqual(self.step("./p", function, name), wanted + "\n")
            (self.folder / name).write_bytes(text.replace("\n", "\r\r").encode())
            self.assertEqual(self.step("./p", function, name), wanted + "\n")
        for encoding in ("cp1252", "utf-16-le", "utf-16-be"):
            (self.folder / "old.csv").write_bytes(("Köln" if encoding == "cp1252" else "Bonn").encode(encoding))
            self.assert_fails(self.call("./p", "table", "old.csv"), 1, "save the file as UTF-8")
        self.write("open.csv", 'a,b\n1,"2\n')
        self.assert_fails(self.call("./p", "table", "open.csv"), 1, "line 2: a quote is never closed")


if __name__ == "__main__":
    main()
