"""The kinds of property that the example uses, and the records of a property set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from .records import Records, Token, enumerator, typed

# IFC4's values. Each enumeration also ends with OPEN_ENDS.
ENUMERATIONS = {
    "AirTerminalAirflowType": "SUPPLYAIR RETURNAIR EXHAUSTAIR",
    "AirTerminalDischargeDirection": "PARALLEL PERPENDICULAR ADJUSTABLE",
    "AirTerminalFaceType": (
        "FOURWAYPATTERN SINGLEDEFLECTION DOUBLEDEFLECTION SIGHTPROOF EGGCRATE PERFORATED LOUVERED"
    ),
    "AirTerminalFinishType": "ANNODIZED PAINTED NONE",
    "AirTerminalFlowControlType": "DAMPER BELLOWS NONE",
    "AirTerminalFlowPattern": (
        "LINEARSINGLE LINEARDOUBLE LINEARFOURWAY RADIAL SWIRL DISPLACMENT COMPACTJET"
    ),
    "AirTerminalMountingType": "SURFACE FLATFLUSH LAYIN",
    "AirTerminalShape": "ROUND RECTANGULAR SQUARE SLOT",
    "CisternHeight": "HIGHLEVEL LOWLEVEL NONE",
    "ElementStatus": "NEW EXISTING DEMOLISH TEMPORARY",
    "FlushType": "LEVER PULL PUSH SENSOR",
    "SanitaryMounting": "BACKTOWALL PEDESTAL COUNTERTOP WALLHUNG",
    "ToiletPanType": "SIPHONIC SQUAT WASHDOWN WASHOUT",
    "ToiletType": "BEDPANWASHER CHEMICAL CLOSECOUPLED LOOSECOUPLED SLOPHOPPER",
    "UrinalType": "BOWL SLAB STALL TROUGH",
    "WashHandBasinType": "DENTALCUSPIDOR HANDRINSE HOSPITAL TIPUP WASHFOUNTAIN WASHINGTROUGH",
}
OPEN_ENDS = "OTHER NOTKNOWN UNSET"


@dataclass(frozen=True)
class Choice:
    enumeration: str
    value: str


@dataclass(frozen=True)
class Range:
    lower: Token
    upper: Token


@dataclass(frozen=True)
class Table:
    rows: Sequence[tuple[Token, Token]]


@dataclass(frozen=True)
class Complex:
    usage: str
    parts: "Mapping[str, Property]"


Property: TypeAlias = Token | list[Token] | Choice | Range | Table | Complex
PropertySets: TypeAlias = Mapping[str, Mapping[str, Property]]


def label(text: str) -> Token:
    return typed("IfcLabel", text)


def identifier(text: str) -> Token:
    return typed("IfcIdentifier", text)


def boolean(value: bool) -> Token:
    return typed("IfcBoolean", value)


def date(text: str) -> Token:
    return typed("IfcDate", text)


def years(count: int) -> Token:
    return typed("IfcDuration", f"P{count}Y")


def millimetres(length: float) -> Token:
    return typed("IfcPositiveLengthMeasure", float(length))


def litres(volume: float) -> Token:
    return typed("IfcVolumeMeasure", volume / 1000)


def cubic_metres_per_hour(flow: float) -> Token:
    return typed("IfcVolumetricFlowRateMeasure", flow / 3600)


def celsius(temperature: float) -> Token:
    return typed("IfcThermodynamicTemperatureMeasure", float(temperature))


def write_choice(records: Records, name: str, choice: Choice) -> Token:
    allowed = f"{ENUMERATIONS[choice.enumeration]} {OPEN_ENDS}".split()
    if choice.value not in allowed:
        raise ValueError(f"{choice.value} is not in PEnum_{choice.enumeration}")
    reference = records.share(
        "IfcPropertyEnumeration", f"PEnum_{choice.enumeration}", [label(v) for v in allowed], None
    )
    return records.add("IfcPropertyEnumeratedValue", name, None, [label(choice.value)], reference)


def write_property(records: Records, name: str, value: Property) -> Token:
    match value:
        case Choice():
            return write_choice(records, name, value)
        case Range(lower, upper):
            return records.add("IfcPropertyBoundedValue", name, None, upper, lower, None, None)
        case Table(rows):
            columns = ([row[0] for row in rows], [row[1] for row in rows])
            linear = enumerator("LINEAR")
            return records.add(
                "IfcPropertyTableValue", name, None, *columns, None, None, None, linear
            )
        case Complex(usage, parts):
            written = [write_property(records, *part) for part in parts.items()]
            return records.add("IfcComplexProperty", name, None, usage, written)
        case list():
            return records.add("IfcPropertyListValue", name, None, value, None)
        case Token():
            return records.add("IfcPropertySingleValue", name, None, value, None)


def write_sets(records: Records, owner: str, sets: PropertySets) -> dict[str, Token]:
    written = {}
    for name, properties in sets.items():
        members = [write_property(records, *item) for item in properties.items()]
        written[name] = records.add_rooted("IfcPropertySet", f"{owner}/{name}", name, None, members)
    return written
