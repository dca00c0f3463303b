"""The files that the scenes need, all made from the example building."""

import csv
import re

from driver import BUILD_DIR, EXAMPLE

from harness import shapes
from harness.models import LEVEL, MAKER, PAN, guid, pset, root, single, toilet

WC = "1JozefD3TNjwGhGpSHkYlN"
INSTALLED_WC = "324XdlxxjQcPdFmqwTH5SG"
CISTERN = "0twfy8HBrGguWNa2zA2lWx"
SINK = "3lJPrGmXLJ3w3FJHLOgz6u"
DIFFUSER = "0rvqwtRdTLQx7JyRCbcXv0"
BASIN = "0fh9MPqijKkQFXDKxOOcIH"
SHOWER = guid(90004)
BRAND = f"{MAKER}.Manufacturer"
UNTIDY = [
    single(90000, "Hersteller", "IFCLABEL('Nordbad & Co')"),
    single(90001, "Model", "IFCLABEL('Oval 60')"),
    pset(90002, "Identity Data", "#90000,#90001"),
    root(90003, "IFCSANITARYTERMINALTYPE", "Lavatory 600", "$,(#90002),$,$,$,.NOTDEFINED."),
    single(90005, "SpilloverLevel", "IFCPOSITIVELENGTHMEASURE(-5.)"),
    single(90006, "PanMounting", "IFCLABEL('On the wall')"),
    pset(90007, PAN, "#90005,#90006"),
    toilet(90008, "WC from the old survey", "(#90007)"),
    toilet(90009, "WC from the old survey"),
    root(90020, "IFCBUILDINGELEMENTPROXY", "Object:KX 7:4712", "$,$,$,$,$"),
    root(90021, "IFCBUILDINGELEMENTPROXY", "Object:KX 7:4713", "$,$,$,$,$"),
    root(90004, "IFCFLOWTERMINAL", "Shower:900 x 900:4711", "$,$,$,$"),
]
DELIVERY = """Delivery of 14 April
Tag,Maker,Serial no,Air flow,Installed on,Warranty (years),Price
SD-01,Luftwerk,L-20417,250,2026-04-14,5,120.50
SD-02,Luftwerk,L-20418,250,2026-04-14,5,120.50
FAN-1,Luftwerk,F-1093,3000,2026-04-15,2,890.00
"""


class Props:
    def __init__(self, desktop):
        self._desktop = desktop
        self.folder = desktop.home / "Town hall"
        self.folder.mkdir()
        self.model = self.folder / "town-hall.ifc"
        self.review = self.folder / "review.bcf"
        self.table = self.folder / "terminals.csv"
        self.changes = self.folder / "changes.json"

        head, end, tail = EXAMPLE.read_text().rpartition("ENDSEC;")
        text = head + "\n".join(UNTIDY).replace(",#5,", ",$,") + "\n" + end + tail
        self.model.write_text(text)
        (self.folder / "cut-short.ifc").write_text(text[:5000])
        (self.folder / "annex.ifc").write_text(shapes.architecture(east=500))
        (self.folder / "delivery.csv").write_text(DELIVERY)
        self._write_review()
        self._write_table()
        self._write_changes(text)

    def cli(self, *arguments):
        return self._desktop.run(BUILD_DIR / "src/cli/fitout-cli", *arguments)

    def _write_review(self):
        def say(author, terminal, *what):
            self.cli("review", self.model, self.review, terminal, "--author", author, *what)

        say("Supplier", f"{DIFFUSER},{BASIN},CI-01,WC-01,WC-02", "--verdict", "approved")
        say("Supplier", WC, "--verdict", "needs-changes")
        say("Supplier", WC, "--field", LEVEL, "--comment", "The data sheet says 420 mm.")

    def _write_table(self):
        """It gives a change, a rejected cell and, once the WC is edited, a conflict."""
        self.cli("export", self.model, "-o", self.table)
        rows = list(csv.reader(self.table.read_text("utf-8-sig").splitlines()))
        for name, key, text in [
            ("WC 540 wall-hung", LEVEL, "430"),
            ("WC 700 accessible", LEVEL, "high"),
            ("Basin 600", BRAND, "Nordbad & Co"),
        ]:
            column = next(i for i, heading in enumerate(rows[0]) if heading.endswith(f"[{key}]"))
            next(row for row in rows if row[1] == name)[column] = text
        with self.table.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)

    def _write_changes(self, text):
        earlier = self.folder / "town-hall-march.ifc"
        earlier.write_text(text)
        self.cli("set", earlier, WC, f"{LEVEL}=400mm", "--in-place")
        self.cli("set", earlier, BASIN, f"{BRAND}=Nordbad & Co", "--in-place")
        self.changes.write_text(self.cli("changes", earlier, "--json"))
        renewed = re.sub(r'"(id|type)": "[0-3](\S{21})"', r'"\1": "\2x"', self.changes.read_text())
        (self.folder / "other-ids.json").write_text(renewed)
