"""Writes the small IFC files that tests start from."""

import zipfile
from collections.abc import Mapping
from pathlib import Path

VERSIONS = ["IFC2X3", "IFC4", "IFC4X3"]
PAN = "Pset_SanitaryTerminalTypeToiletPan"
CISTERN = "Pset_SanitaryTerminalTypeCistern"
AIR = "Pset_AirTerminalTypeCommon"
MAKER = "Pset_ManufacturerTypeInformation"
LEVEL = f"{PAN}.SpilloverLevel"


def guid(number: int) -> str:
    return f"{number:022d}"


def root(number: int, entity: str, name: str, rest: str) -> str:
    """A record with a GlobalId. `name` is STEP text, and `rest` follows the description."""
    return f"#{number}={entity}('{guid(number)}',#5,'{name}',$,{rest});"


def pset(number: int, name: str, properties: str) -> str:
    return root(number, "IFCPROPERTYSET", name, f"({properties})")


def single(number: int, name: str, value: str, unit: str = "$") -> str:
    return f"#{number}=IFCPROPERTYSINGLEVALUE('{name}',$,{value},{unit});"


def toilet(number: int, name: str, sets: str = "$") -> str:
    return root(number, "IFCSANITARYTERMINALTYPE", name, f"$,{sets},$,$,$,.TOILETPAN.")


def model(*records: str, version: str = "IFC4") -> str:
    """A project in millimetres and litres. Ids below 20 are taken."""
    return "\n".join(
        [
            "ISO-10303-21;",
            "HEADER;",
            "FILE_DESCRIPTION((''),'2;1');",
            "FILE_NAME('pavilion.ifc','2026-02-03T04:05:06',(''),(''),'','','');",
            f"FILE_SCHEMA(('{version}'));",
            "ENDSEC;",
            "DATA;",
            "#1=IFCPERSON($,'Tester',$,$,$,$,$,$);",
            "#2=IFCORGANIZATION($,'Fitout',$,$,$);",
            "#3=IFCPERSONANDORGANIZATION(#1,#2,$);",
            "#4=IFCAPPLICATION(#2,'0','Tests','tests');",
            "#5=IFCOWNERHISTORY(#3,#4,$,.NOCHANGE.,$,$,$,0);",
            "#6=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);",
            "#7=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);",
            "#8=IFCUNITASSIGNMENT((#6,#7));",
            root(9, "IFCPROJECT", "Pavilion", "$,$,$,$,#8"),
            *records,
            "ENDSEC;",
            "END-ISO-10303-21;",
            "",
        ]
    )


def pavilion(*records: str, version: str = "IFC4") -> str:
    """Four types, two installed toilets and an untyped fixture. Ids below 100 are taken."""
    entity, rest = ("IFCSANITARYTERMINAL", "$,$,$,$,$")
    if version == "IFC2X3":
        entity, rest = ("IFCFLOWTERMINAL", "$,$,$,$")
    return model(
        single(20, "SpilloverLevel", "IFCPOSITIVELENGTHMEASURE(410.)"),
        pset(21, PAN, "#20"),
        toilet(22, "WC", "(#21)"),
        root(23, "IFCSANITARYTERMINALTYPE", "Tank", "$,$,$,$,$,.CISTERN."),
        root(24, "IFCAIRTERMINALTYPE", "Vent", "$,$,$,$,$,.DIFFUSER."),
        root(25, "IFCSANITARYTERMINALTYPE", "Unknown", "$,$,$,$,$,.NOTDEFINED."),
        root(30, entity, "WC left", rest),
        root(31, entity, "WC right", rest),
        root(32, "IFCRELDEFINESBYTYPE", "", "(#30,#31),#22"),
        root(33, "IFCFLOWTERMINAL", "Loose", "$,$,$,$"),
        root(40, "IFCBUILDINGSTOREY", "Ground", "$,$,$,$,.ELEMENT.,0."),
        root(41, "IFCSPACE", "Washroom", "$,$,$,$,.ELEMENT.,.INTERNAL.,$"),
        root(42, "IFCRELAGGREGATES", "", "#40,(#41)"),
        root(43, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "(#30),#41"),
        root(44, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "(#31,#33),#40"),
        *records,
        version=version,
    )


def write(folder: Path, text: str | bytes, name: str = "model.ifc") -> Path:
    path = folder / name
    path.write_bytes(text.encode() if isinstance(text, str) else text)
    return path


def write_zip(path: Path, members: Mapping[str, str | bytes]) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def read_zip(path: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
