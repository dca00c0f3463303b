"""Writes models with geometry. In the text of a record, <…> stands for another record, and SELF
for the outermost one."""

import math
import re

from .models import guid, model

UP = "<IFCDIRECTION((0.,0.,1.))>"


def numbers(values):
    return "(" + ",".join(f"{float(value):.12f}" for value in values) + ")"


def point(*coordinates):
    return f"<IFCCARTESIANPOINT({numbers(coordinates)})>"


def direction(*ratios):
    return f"<IFCDIRECTION({numbers(ratios)})>"


def axes(x=0, y=0, z=0, degrees=0, up=(0, 0, 1)):
    across = direction(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 0)
    return f"<IFCAXIS2PLACEMENT3D({point(x, y, z)},{direction(*up)},{across})>"


def flat_axes(x=0, y=0):
    return f"<IFCAXIS2PLACEMENT2D({point(x, y)},$)>"


def polyline(*corners):
    return f"<IFCPOLYLINE(({','.join(point(*corner) for corner in corners)}))>"


def ring(*corners):
    return polyline(*corners, corners[0])


def profile(entity, *values):
    rest = ",".join("$" if value is None else f"{value}." for value in values)
    return f"<IFC{entity}PROFILEDEF(.AREA.,$,{flat_axes()},{rest})>"


def enclosed(curve):
    return f"<IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})>"


def extrude(area, depth=100, way=UP, place=None):
    return f"<IFCEXTRUDEDAREASOLID({area},{place or axes()},{way},{depth:.9f})>"


def block(x0, y0, x1, y1, height):
    return extrude(enclosed(ring((x0, y0), (x1, y0), (x1, y1), (x0, y1))), height)


def representation(*items, identifier="Body"):
    return f"<IFCSHAPEREPRESENTATION(#10,'{identifier}','SweptSolid',({','.join(items)}))>"


def source(*items, origin=None):
    return f"<IFCREPRESENTATIONMAP({origin or axes()},{representation(*items)})>"


def mapped(shape, target=None):
    target = target or f"<IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{point(0, 0, 0)},$,$)>"
    return f"<IFCMAPPEDITEM({shape},{target})>"


def face(*corners):
    loop = f"<IFCPOLYLOOP(({','.join(point(*corner) for corner in corners)}))>"
    return f"<IFCFACE((<IFCFACEOUTERBOUND({loop},.T.)>))>"


def segment(curve, sense="T"):
    return f"<IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.{sense}.,{curve})>"


def arc(start, end, sense="T"):
    """Of the circle of radius 200 about the origin."""
    circle = f"<IFCCIRCLE({flat_axes()},200.)>"
    way = "PARAMETER" if "PARAMETER" in start else "CARTESIAN"
    return f"<IFCTRIMMEDCURVE({circle},({start}),({end}),.{sense}.,.{way}.)>"


def half_disc(curve, sense="T"):
    chord = segment(polyline((-200, 0), (200, 0)))
    return extrude(enclosed(f"<IFCCOMPOSITECURVE(({segment(curve, sense)},{chord}),.F.)>"))


class Building:
    """One storey, called Ground, in a project whose angles are in degrees."""

    def __init__(self, unit="IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)", site=None):
        self.unit = unit
        self.lines = []
        self.storey_placement = self.add(f"IFCLOCALPLACEMENT($,{site or axes()})")
        self.storey = self.rooted(
            "IFCBUILDINGSTOREY", "Ground", f"$,{self.storey_placement},$,$,.ELEMENT.,0."
        )

    def add(self, text):
        def take(match):
            self.lines.append(match[1])
            return f"#{99 + len(self.lines)}"

        first = len(self.lines)
        text = text if text.startswith(("<", "#")) else f"<{text}>"
        while not text.startswith("#"):
            text = re.sub("<([^<>]*)>", take, text)
        self.lines[first:] = [line.replace("SELF", text) for line in self.lines[first:]]
        return text

    def rooted(self, entity, name, rest):
        return self.add(f"{entity}('{guid(100 + len(self.lines))}',#5,'{name}',$,{rest})")

    def element(self, entity, name, shapes, place=None, rest="$,$", placement=None):
        """`shapes` are representations."""
        placement = placement or f"<IFCLOCALPLACEMENT({self.storey_placement},{place or axes()})>"
        shape = f"<IFCPRODUCTDEFINITIONSHAPE($,$,({','.join(shapes)}))>" if shapes else "$"
        return self.rooted(entity, name, f"$,{placement},{shape},{rest}")

    def contain(self, element, container=None):
        relation = f"({element}),{container or self.storey}"
        self.rooted("IFCRELCONTAINEDINSPATIALSTRUCTURE", "", relation)
        return element

    def terminal(self, name, *items, kind="SINK", room=None, **where):
        shapes = [representation(*items)] if items else []
        element = self.element("IFCSANITARYTERMINAL", name, shapes, rest=f"$,.{kind}.", **where)
        return self.contain(element, room)

    def type(self, name, shape, *occurrences, kind="TOILETPAN"):
        maps = f"({shape})" if shape else "$"
        record = self.rooted("IFCSANITARYTERMINALTYPE", name, f"$,$,{maps},$,$,.{kind}.")
        if occurrences:
            self.rooted("IFCRELDEFINESBYTYPE", "", f"({','.join(occurrences)}),{record}")

    def room(self, name, item, identifier="Body"):
        shapes = [representation(item, identifier=identifier)]
        record = self.element("IFCSPACE", name, shapes, rest="$,.ELEMENT.,.INTERNAL.,$")
        self.rooted("IFCRELAGGREGATES", "", f"{self.storey},({record})")
        return record

    def system(self, name, *members):
        record = self.rooted("IFCSYSTEM", name, "$")
        self.rooted("IFCRELASSIGNSTOGROUP", "", f"({','.join(members)}),$,{record}")

    def wall(self, item):
        return self.contain(self.element("IFCWALL", "Wall", [representation(item)]))

    def text(self):
        length = self.add(self.unit)
        radian = "<IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)>"
        degree = self.add(
            "IFCCONVERSIONBASEDUNIT(<IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0)>,.PLANEANGLEUNIT.,"
            f"'DEGREE',<IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE({math.pi / 180}),{radian})>)"
        )
        context = f"#10=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{self.add(axes())},$);"
        records = [f"#{100 + i}={line};" for i, line in enumerate(self.lines)]
        text = model(context, *records).replace("((#6,#7))", f"(({length},{degree}))")
        return text.replace("$,$,$,$,#8)", "$,$,$,(#10),#8)")


CORNERS = [(0, 0, 0), (300, 0, 0), (0, 200, 0), (0, 0, 100)]
SIDES = [(1, 3, 2), (1, 2, 4), (2, 3, 4), (3, 1, 4)]
FACES = ",".join(face(*(CORNERS[i - 1] for i in side)) for side in SIDES)
POINTS = f"<IFCCARTESIANPOINTLIST3D(({','.join(map(numbers, CORNERS))}))>"
INDICES = ",".join(str(side).replace(" ", "") for side in SIDES)
POLYGONS = ",".join(f"<IFCINDEXEDPOLYGONALFACE({side})>".replace(" ", "") for side in SIDES)
SLAB = extrude(profile("RECTANGLE", 300, 200))
STRETCH = (
    f"<IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM({direction(0, 1, 0)},{direction(1, 0, 0)},"
    f"{point(5, 6, 7)},2.,{UP},3.,4.)>"
)
BULGE = (
    "<IFCINDEXEDPOLYCURVE(<IFCCARTESIANPOINTLIST2D(((0.,0.),(200.,0.),(200.,300.),(100.,400.),"
    "(0.,300.)))>,(IFCLINEINDEX((1,2,3)),IFCARCINDEX((3,4,5)),IFCLINEINDEX((5,1))),.F.)>"
)
HOLED = (
    f"<IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{ring((0, 0), (300, 0), (300, 200), (0, 200))},"
    f"(<IFCCIRCLE({flat_axes(150, 100)},80.)>))>"
)
TURNED = f"<IFCCARTESIANTRANSFORMATIONOPERATOR2D({direction(0, 1)},$,{point(0, 0)},2.)>"
SPLINE = (
    f"<IFCBSPLINECURVEWITHKNOTS(2,({point(200, 0)},{point(0, 400)},{point(-200, 0)}),"
    ".UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.)>"
)

# Each has an item, and its width, depth and height in millimetres.
EXACT = {
    "rectangle": (SLAB, (300, 200, 100)),
    "rounded": (extrude(profile("ROUNDEDRECTANGLE", 300, 200, 50)), (300, 200, 100)),
    "box section": (extrude(profile("RECTANGLEHOLLOW", 300, 200, 10, 5, 15)), (300, 200, 100)),
    "circle": (extrude(profile("CIRCLE", 150)), (300, 300, 100)),
    "pipe": (extrude(profile("CIRCLEHOLLOW", 150, 10)), (300, 300, 100)),
    "ellipse": (extrude(profile("ELLIPSE", 150, 50)), (300, 100, 100)),
    "trapezium": (extrude(profile("TRAPEZIUM", 300, 100, 200, 50)), (300, 200, 100)),
    "I": (extrude(profile("ISHAPE", 100, 200, 6, 9, None, None, None)), (100, 200, 100)),
    "L": (extrude(profile("LSHAPE", 200, 100, 9, None, None, None)), (100, 200, 100)),
    "T": (extrude(profile("TSHAPE", 200, 100, 6, 9, *[None] * 5)), (100, 200, 100)),
    "U": (extrude(profile("USHAPE", 200, 100, 6, 9, None, None, None)), (100, 200, 100)),
    "C": (extrude(profile("CSHAPE", 200, 100, 6, 20, None)), (100, 200, 100)),
    "Z": (extrude(profile("ZSHAPE", 200, 100, 6, 9, None, None)), (194, 200, 100)),
    "holed": (extrude(HOLED), (300, 200, 100)),
    "derived": (
        extrude(f"<IFCDERIVEDPROFILEDEF(.AREA.,$,{profile('RECTANGLE', 300, 200)},{TURNED},$)>"),
        (400, 600, 100),
    ),
    "indexed arc": (extrude(enclosed(BULGE)), (200, 400, 100)),
    "arc by angles": (
        half_disc(arc("IFCPARAMETERVALUE(0.)", "IFCPARAMETERVALUE(180.)")),
        (400, 200, 100),
    ),
    "arc by points": (half_disc(arc(point(-200, 0), point(200, 0), "F"), "F"), (400, 200, 100)),
    "spline": (half_disc(SPLINE), (400, 200, 100)),
    "slanted": (extrude(profile("RECTANGLE", 300, 200), 500, direction(3, 0, 4)), (600, 200, 400)),
    "tapered": (
        f"<IFCEXTRUDEDAREASOLIDTAPERED({profile('RECTANGLE', 300, 200)},{axes()},{UP},100.,"
        f"{profile('RECTANGLE', 100, 500)})>",
        (300, 500, 100),
    ),
    "revolved": (
        f"<IFCREVOLVEDAREASOLID({enclosed(ring((100, 0), (200, 0), (200, 50), (100, 50)))},"
        f"{axes()},<IFCAXIS1PLACEMENT({point(0, 0, 0)},{direction(0, 1, 0)})>,180.)>",
        (400, 50, 200),
    ),
    "block": (f"<IFCCSGSOLID(<IFCBLOCK({axes(1, 2, 3, 90)},300.,200.,100.)>)>", (200, 300, 100)),
    "pyramid": (f"<IFCRECTANGULARPYRAMID({axes()},300.,200.,100.)>", (300, 200, 100)),
    "cylinder": (f"<IFCRIGHTCIRCULARCYLINDER({axes()},100.,150.)>", (300, 300, 100)),
    "cone": (f"<IFCRIGHTCIRCULARCONE({axes()},100.,150.)>", (300, 300, 100)),
    "sphere": (f"<IFCSPHERE({axes()},150.)>", (300, 300, 300)),
    "faceted": (f"<IFCFACETEDBREP(<IFCCLOSEDSHELL(({FACES}))>)>", (300, 200, 100)),
    "shells": (f"<IFCSHELLBASEDSURFACEMODEL((<IFCOPENSHELL(({FACES}))>))>", (300, 200, 100)),
    "faces": (f"<IFCFACEBASEDSURFACEMODEL((<IFCCONNECTEDFACESET(({FACES}))>))>", (300, 200, 100)),
    "triangles": (f"<IFCTRIANGULATEDFACESET({POINTS},$,.T.,({INDICES}),$)>", (300, 200, 100)),
    "by detour": (f"<IFCTRIANGULATEDFACESET({POINTS},$,.F.,((1,2,3)),(1,2,4))>", (300, 0, 100)),
    "polygons": (f"<IFCPOLYGONALFACESET({POINTS},.T.,({POLYGONS}),$)>", (300, 200, 100)),
    "mapped twice": (mapped(source(mapped(source(SLAB), STRETCH))), (600, 600, 400)),
}


def edge(start, end, curve):
    ends = ",".join(f"<IFCVERTEXPOINT({point(*at)})>" for at in (start, end))
    return f"<IFCORIENTEDEDGE(*,*,<IFCEDGECURVE({ends},{curve},.T.)>,.T.)>"


def hoop(z):
    circle = edge((150, 0, z), (150, 0, z), f"<IFCCIRCLE({axes(0, 0, z)},150.)>")
    return f"<IFCFACEBOUND(<IFCEDGELOOP(({circle}))>,.T.)>"


def advanced(bounds, surface):
    return f"<IFCADVANCEDBREP(<IFCCLOSEDSHELL((<IFCADVANCEDFACE(({bounds}),{surface},.T.)>))>)>"


def straight(start, end):
    return edge(start, end, polyline(start, end))


CYLINDER = f"<IFCCYLINDRICALSURFACE({axes()},150.)>"
HALF_PIPE = ",".join(
    [
        edge((150, 0, 0), (-150, 0, 0), f"<IFCCIRCLE({axes()},150.)>"),
        straight((-150, 0, 0), (-150, 0, 100)),
        edge((-150, 0, 100), (150, 0, 100), f"<IFCCIRCLE({axes(0, 0, 100, up=(0, 0, -1))},150.)>"),
        straight((150, 0, 100), (150, 0, 0)),
    ]
)
SQUARE = [(0, 0, 0), (300, 0, 0), (300, 200, 0), (0, 200, 0)]
RIM = ",".join(straight(a, b) for a, b in zip(SQUARE, SQUARE[1:] + SQUARE[:1], strict=True))
NET = ",".join(
    "(" + ",".join(point(x, y, 400 * ((x, y) == (150, 100))) for y in (0, 100, 200)) + ")"
    for x in (0, 150, 300)
)
DOME = (
    f"<IFCBSPLINESURFACEWITHKNOTS(2,2,({NET}),.UNSPECIFIED.,.F.,.F.,.F.,(3,3),(3,3),(0.,1.),"
    "(0.,1.),.UNSPECIFIED.)>"
)
APPROXIMATE = {
    "cut": (f"<IFCBOOLEANRESULT(.DIFFERENCE.,{SLAB},{block(0, 0, 9, 9, 9)})>", (300, 200, 100)),
    "tube": (f"<IFCSWEPTDISKSOLID({polyline((0, 0, 0), (0, 0, 300))},50.,$,$,$)>", (100, 100, 300)),
    "band": (advanced(f"{hoop(0)},{hoop(100)}", CYLINDER), (300, 300, 100)),
    "patch": (
        advanced(f"<IFCFACEOUTERBOUND(<IFCEDGELOOP(({HALF_PIPE}))>,.T.)>", CYLINDER),
        (300, 150, 100),
    ),
    "dome": (advanced(f"<IFCFACEOUTERBOUND(<IFCEDGELOOP(({RIM}))>,.T.)>", DOME), (300, 200, 100)),
}


def showroom(cases):
    """A terminal for each case, turned and set off from the others."""
    building = Building()
    for i, (name, (item, _)) in enumerate(cases.items()):
        building.terminal(name, item, place=axes(1000 * i, 500, 20, degrees=30))
    return building.text()


def services():
    """A sink and a basin 4 m apart, in millimetres and in no room."""
    building = Building()
    building.terminal("Sink", block(0, 0, 400, 400, 200), place=axes(1000, 1000, 800))
    building.terminal("Basin", block(0, 0, 400, 400, 200), place=axes(5000, 1000, 800))
    return building.text()


def architecture(rooms=("Kitchen", "Bath"), east=0):
    """The rooms around those two and the wall between them, in metres."""
    building = Building("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)", axes(east))
    for index, name in enumerate(rooms):
        if name:
            building.room(name, block(4 * index, 0, 4 * index + 3, 3, 2.5))
    building.wall(block(3, 0, 4, 3, 2.5))
    return building.text()
