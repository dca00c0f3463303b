"""An IFC4 model of diffusers with two small sets apiece, whose types have none.

There is little to read for each terminal, so it shows what a terminal costs in itself.
"""

from collections.abc import Iterator
from dataclasses import replace

from example_building import products
from example_building.products import Product
from example_building.properties import cubic_metres_per_hour, date, identifier
from example_building.records import Token

from .hospital import HospitalWriter

N_TYPES = 20


class DiffuserWriter(HospitalWriter):
    def list_products(self, n_terminals: int) -> list[Product]:
        return [
            replace(products.SWIRL_DIFFUSER, name=f"Swirl diffuser {300 + 25 * number}", sets={})
            for number in range(N_TYPES)
        ]

    def write_own_sets(self, number: int, name: str, record: Token, product: Product) -> None:
        def value(name: str, value: Token) -> Token:
            return self.records.add("IfcPropertySingleValue", name, None, value, None)

        self.attach(
            *(name, [record], "Pset_AirTerminalOccurrence"),
            self.airflow_types[number % 3],
            value("AirFlowRate", cubic_metres_per_hour(60 + number * 37 % 240)),
        )
        self.attach(
            *(name, [record], "Pset_ManufacturerOccurrence"),
            value("SerialNumber", identifier(f"SN{number * 7919 % 1000003:07}")),
            value("AcquisitionDate", date(f"2025-{number % 12 + 1:02}-{number % 28 + 1:02}")),
        )

    def write_room_set(self, name: str, terminals: list[Token]) -> None:
        pass

    def write_storey_set(self, name: str, terminals: list[Token]) -> None:
        pass


def write_diffusers(n_terminals: int) -> Iterator[bytes]:
    """@n_terminals is a multiple of 20."""
    writer = DiffuserWriter(n_terminals)
    writer.write_project()
    yield writer.records.text().encode("ascii")
