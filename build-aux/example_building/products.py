"""The terminal types of the example. Makers and figures are invented, and gaps are deliberate.

A wall-mounted shape has its back on y = 0 and its floor at z = 0. A ceiling-mounted one is
centred, with its face at z = 0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .geometry import Outline, Prism, box, oval, round_fronted, turned
from .properties import (
    Choice,
    Complex,
    Property,
    PropertySets,
    Range,
    Table,
    boolean,
    celsius,
    cubic_metres_per_hour,
    date,
    identifier,
    label,
    litres,
    millimetres,
    years,
)
from .records import typed

SANITARY = "IfcSanitaryTerminal"
AIR = "IfcAirTerminal"
WALL_HUNG = Choice("SanitaryMounting", "WALLHUNG")


@dataclass(frozen=True)
class Product:
    entity: str
    kind: str
    name: str
    description: str | None
    mark: str
    shape: Sequence[Prism]
    sets: PropertySets


def made_by(manufacturer: str, model: str, article: str) -> Mapping[str, Property]:
    return {
        "Manufacturer": label(manufacturer),
        "ModelLabel": label(model),
        "ArticleNumber": identifier(article),
    }


def bowl(outline: Outline, hollow: Outline, bottom: float, rim: float) -> list[Prism]:
    return [Prism(outline, bottom, bottom + 40), Prism(outline, bottom + 40, rim, [hollow])]


def pan_shape(depth: float, rim: float, bottom: float) -> list[Prism]:
    hollow = oval(250, 330, depth - 220)
    return [
        Prism(round_fronted(240, depth - 130, 160), bottom, rim - 170),
        *bowl(round_fronted(360, depth, 230), hollow, rim - 170, rim),
    ]


def basin_shape(width: float, depth: float) -> list[Prism]:
    hollow = oval(width - 130, depth - 160, depth / 2 + 40)
    return [
        *bowl(round_fronted(width, depth, depth * 0.6), hollow, 700, 850),
        Prism(oval(44, 44, 60), 850, 970),
        Prism(box(-16, 40, 16, 190), 970, 995),
    ]


WALL_HUNG_WC = Product(
    SANITARY,
    "TOILETPAN",
    "WC 540 wall-hung",
    "Rimless ceramic pan, 540 mm projection",
    "WC",
    pan_shape(540, 400, 90),
    {
        "Pset_SanitaryTerminalTypeToiletPan": {
            "ToiletType": Choice("ToiletType", "LOOSECOUPLED"),
            "PanMounting": WALL_HUNG,
            "SpilloverLevel": millimetres(400),
        },
        "Pset_ManufacturerTypeInformation": made_by("Example Ceramics", "Brook 540", "EC-5400"),
        "Pset_Warranty": {
            "WarrantyIdentifier": identifier("W-2025-014"),
            "WarrantyStartDate": date("2025-04-01"),
            "WarrantyPeriod": years(5),
            "IsExtendedWarranty": boolean(False),
        },
        "Pset_ServiceLife": {"ServiceLifeDuration": Range(years(20), years(30))},
    },
)

ACCESSIBLE_WC = Product(
    SANITARY,
    "TOILETPAN",
    "WC 700 accessible",
    "Raised floor-standing pan, 700 mm projection",
    "WC",
    pan_shape(700, 460, 0),
    {
        "Pset_SanitaryTerminalTypeToiletPan": {
            "ToiletPanType": Choice("ToiletPanType", "WASHDOWN"),
            "PanMounting": Choice("SanitaryMounting", "BACKTOWALL"),
        },
    },
)

CISTERN = Product(
    SANITARY,
    "CISTERN",
    "Cistern 3/6 dual flush",
    "Slim low-level cistern with two buttons",
    "CI",
    [
        Prism(box(-210, 0, 210, 135), 620, 990),
        Prism(box(-220, 0, 220, 145), 990, 1015),
        Prism(oval(70, 70, 72), 1015, 1025),
        Prism(oval(50, 50, 60), 400, 620),
    ],
    {
        "Pset_SanitaryTerminalTypeCistern": {
            "CisternHeight": Choice("CisternHeight", "LOWLEVEL"),
            "CisternCapacity": litres(7.5),
            "IsSingleFlush": boolean(False),
            "FlushType": Choice("FlushType", "PUSH"),
            "FlushRate": Range(litres(3), litres(6)),
        },
        "Pset_ManufacturerTypeInformation": made_by("Example Ceramics", "Weir Duo", "EC-7036"),
    },
)

BASIN = Product(
    SANITARY,
    "WASHHANDBASIN",
    "Basin 600",
    "Ceramic basin with one tap hole",
    "WB",
    basin_shape(600, 460),
    {
        "Pset_SanitaryTerminalTypeWashHandBasin": {
            "Mounting": WALL_HUNG,
            "DrainSize": millimetres(32),
        },
        "Pset_ManufacturerTypeInformation": made_by("Example Ceramics", "Brook 600", "EC-6000"),
    },
)

HAND_RINSE_BASIN = Product(
    SANITARY,
    "WASHHANDBASIN",
    "Basin 450 hand-rinse",
    None,
    "WB",
    basin_shape(450, 340),
    {
        "Pset_SanitaryTerminalTypeWashHandBasin": {
            "WashHandBasinType": Choice("WashHandBasinType", "HANDRINSE"),
            "Mounting": WALL_HUNG,
        },
    },
)

URINAL = Product(
    SANITARY,
    "URINAL",
    "Urinal 360 bowl",
    "Ceramic bowl with a concealed trap",
    "UR",
    [
        Prism(round_fronted(200, 200, 120), 380, 500),
        *bowl(round_fronted(360, 340, 220), oval(270, 230, 185), 500, 650),
        Prism(box(-180, 0, 180, 60), 650, 1000),
        Prism(box(-180, 60, -150, 130), 650, 940),
        Prism(box(150, 60, 180, 130), 650, 940),
    ],
    {
        "Pset_SanitaryTerminalTypeUrinal": {
            "UrinalType": Choice("UrinalType", "BOWL"),
            "Mounting": WALL_HUNG,
            "SpilloverLevel": millimetres(650),
        },
    },
)

# As most exporters leave a type: no kind and no sets, so only its name tells what it is.
SINK = Product(
    SANITARY,
    "NOTDEFINED",
    "Kitchen sink 800",
    None,
    "SK",
    [
        *bowl(box(-400, 0, 400, 500), box(-360, 100, 100, 460), 720, 900),
        Prism(box(-150, 30, -110, 70), 900, 1130),
        Prism(box(-150, 30, -110, 260), 1130, 1160),
    ],
    {},
)

SWIRL_DIFFUSER = Product(
    AIR,
    "DIFFUSER",
    "Swirl diffuser 600",
    "Ceiling diffuser with a plenum box and damper",
    "SD",
    [
        Prism(
            box(-300, -300, 300, 300),
            0,
            20,
            [turned(box(90, 10, 255, 36), degrees) for degrees in range(0, 360, 30)],
        ),
        Prism(oval(200, 200), 20, 160, [oval(180, 180)]),
    ],
    {
        "Pset_AirTerminalTypeCommon": {
            "Reference": identifier("SD-600"),
            "Status": Choice("ElementStatus", "EXISTING"),
            "Shape": Choice("AirTerminalShape", "SQUARE"),
            "FlowPattern": Choice("AirTerminalFlowPattern", "SWIRL"),
            "AirFlowrateRange": Range(cubic_metres_per_hour(120), cubic_metres_per_hour(480)),
            "TemperatureRange": Range(celsius(14), celsius(32)),
            "DischargeDirection": Choice("AirTerminalDischargeDirection", "PARALLEL"),
            "ThrowLength": typed("IfcLengthMeasure", 2400.0),
            "FinishType": Choice("AirTerminalFinishType", "PAINTED"),
            "FinishColor": label("White"),
            "MountingType": Choice("AirTerminalMountingType", "LAYIN"),
            "FlowControlType": Choice("AirTerminalFlowControlType", "DAMPER"),
            "HasSoundAttenuator": boolean(False),
            "NeckArea": typed("IfcAreaMeasure", 0.0314),
            "EffectiveArea": typed("IfcAreaMeasure", 0.0295),
            "AirFlowrateVersusFlowControlElement": Table(
                [
                    (cubic_metres_per_hour(flow), typed("IfcPositiveRatioMeasure", position))
                    for flow, position in [(120, 0.25), (260, 0.5), (390, 0.75), (480, 1.0)]
                ]
            ),
        },
        "Pset_ManufacturerTypeInformation": made_by("Example Air", "Eddy 600", "EA-0612"),
        "Pset_Warranty": {"WarrantyStartDate": date("2025-04-01"), "WarrantyPeriod": years(2)},
        "Pset_ServiceLife": {"ServiceLifeDuration": Range(years(15), years(25))},
        "Product Data": {
            "Family": label("Ceiling diffusers"),
            "Accessories": [label("Plenum box"), label("Damper"), label("Hanger kit")],
            "Duct connection": Complex(
                "Connection", {"Diameter": millimetres(200), "Seal": label("Rubber lip")}
            ),
        },
    },
)

SLOT_DIFFUSER = Product(
    AIR,
    "DIFFUSER",
    "Slot diffuser 1200",
    "Linear ceiling diffuser with two slots",
    "LD",
    [
        Prism(box(-620, -55, 620, 55), 0, 40, [box(-600, y, 600, y + 20) for y in (-32, 12)]),
        Prism(box(-600, -8, 600, 8), 40, 120),
    ],
    {
        "Pset_AirTerminalTypeCommon": {
            "Shape": Choice("AirTerminalShape", "SLOT"),
            "SlotWidth": millimetres(20),
            "SlotLength": millimetres(1200),
            "NumberOfSlots": typed("IfcInteger", 2),
            "FlowPattern": Choice("AirTerminalFlowPattern", "LINEARDOUBLE"),
            "AirFlowrateRange": Range(cubic_metres_per_hour(90), cubic_metres_per_hour(360)),
            "FinishType": Choice("AirTerminalFinishType", "ANNODIZED"),
        },
        "Pset_ManufacturerTypeInformation": made_by("Example Air", "Line 2", "EA-1202"),
    },
)

GRILLE = Product(
    AIR,
    "GRILLE",
    "Extract grille 300",
    "Louvred ceiling grille",
    "EG",
    [
        Prism(
            box(-150, -100, 150, 100),
            0,
            25,
            [box(-125, y, 125, y + 20) for y in range(-74, 60, 32)],
        )
    ],
    {
        "Pset_AirTerminalTypeCommon": {
            "Shape": Choice("AirTerminalShape", "RECTANGULAR"),
            "FaceType": Choice("AirTerminalFaceType", "LOUVERED"),
            "MountingType": Choice("AirTerminalMountingType", "SURFACE"),
        },
    },
)
