"""Exports of one small model, between which GlobalIds change."""

import re
from collections.abc import Sequence

from harness.models import model, root


def toilet_type(number: int, name: str = "WC wall", tag: str = "5001") -> str:
    return root(number, "IFCSANITARYTERMINALTYPE", name, f"$,$,$,'{tag}',$,.TOILETPAN.")


def placed(
    number: int, name: str, tag: str, x: float, entity: str = "IFCSANITARYTERMINAL"
) -> Sequence[str]:
    """An element `x` millimetres east. It takes four ids."""
    return [
        root(number, entity, name, f"$,#{number + 1},$,'{tag}',$"),
        f"#{number + 1}=IFCLOCALPLACEMENT($,#{number + 2});",
        f"#{number + 2}=IFCAXIS2PLACEMENT3D(#{number + 3},$,$);",
        f"#{number + 3}=IFCCARTESIANPOINT(({x:.3f},0.,0.));",
    ]


def typed(number: int, type_number: int, *elements: int) -> str:
    listed = ",".join(f"#{element}" for element in elements)
    return root(number, "IFCRELDEFINESBYTYPE", "", f"({listed}),#{type_number}")


def washroom(*records: str, is_split: bool = False) -> str:
    """WC-1 and WC-2, of the type #20. Split, WC-2 is under its twin #21."""
    return model(
        toilet_type(20),
        *placed(30, "WC-1", "701", 1000),
        *placed(40, "WC-2", "702", 2000),
        *(
            [toilet_type(21), typed(50, 20, 30), typed(51, 21, 40)]
            if is_split
            else [typed(50, 20, 30, 40)]
        ),
        *records,
    )


def renew(text: str, mark: str = "1") -> str:
    """With every GlobalId new: it starts with `mark`."""
    return re.sub(r"\('\d(\d{21})'", rf"('{mark}\1'", text)
