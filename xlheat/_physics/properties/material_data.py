"""What xlheat adds to the tables of the `ht` package, and what it holds back from them. SI, near 300 K."""

TEXTBOOK = "Incropera et al., Fundamentals of Heat and Mass Transfer"

# Table, then name: (k, rho, cp).
TEXTBOOK_TABLES: dict[str, dict[str, tuple[float, float, float]]] = {
    "A.1": {
        "Aluminium, pure": (237, 2702, 903),
        "Aluminium, alloy 2024-T6": (177, 2770, 875),
        "Brass, cartridge (70% Cu, 30% Zn)": (110, 8530, 380),
        "Copper, pure": (401, 8933, 385),
        "Gold, pure": (317, 19300, 129),
        "Iron, pure": (80.2, 7870, 447),
        "Lead, pure": (35.3, 11340, 129),
        "Magnesium, pure": (156, 1740, 1024),
        "Molybdenum, pure": (138, 10240, 251),
        "Nickel, pure": (90.7, 8900, 444),
        "Platinum, pure": (71.6, 21450, 133),
        "Silicon, pure": (148, 2330, 712),
        "Silver, pure": (429, 10500, 235),
        "Stainless steel, AISI 304": (14.9, 7900, 477),
        "Stainless steel, AISI 316": (13.4, 8238, 468),
        "Steel, AISI 1010": (63.9, 7832, 434),
        "Steel, plain carbon": (60.5, 7854, 434),
        "Tin, pure": (66.6, 7310, 227),
        "Titanium, pure": (21.9, 4500, 522),
        "Tungsten, pure": (174, 19300, 132),
        "Zinc, pure": (116, 7140, 389),
    },
    "A.3": {"Soil, typical": (0.52, 2050, 1840)},
    "A.6": {"Water at 27°C": (0.613, 997, 4179)},
}

# A plain name leads to the same entry in every release: saved workbooks depend on it.
PLAIN_NAMES = {
    **{
        name.removesuffix(", pure").lower(): name
        for name in TEXTBOOK_TABLES["A.1"]
        if name.endswith(", pure")
    },
    "aluminum": "Aluminium, pure",
    "steel": "Metals, steel",
    "stainless steel": "Metals, stainless steel",
    "cast iron": "Metals, iron, cast",
    "brass": "Metals, brass",
    "bronze": "Metals, bronze",
    "concrete": "Concrete, medium density 2200 kg/m^3",
    "brick": "Brick, fired clay, 1920 kg/m^3",
    "granite": "Stone, granite",
    "marble": "Stone, marble",
    "glass": "Glass, soda lime",
    "plasterboard": "Gypsum, plasterboard",
    "wood": "Timber, 500 kg/m^3",
    "timber": "Timber, 500 kg/m^3",
    "plywood": "Wood, plywood 500 kg/m^3",
    "mineral wool": "Mineral wool, felted, 32 kg/m^3",
    "expanded polystyrene": "Expanded polystyrene, molded beads",
    "extruded polystyrene": "Expanded polystyrene, extruded",
    "nylon": "Plastics, polyamide (nylon)",
    "PTFE": "Plastics, polytetrafluoroethylene (PTFE)",
    "PVC": "Plastics, Polyvinylchloride (PVC)",
    "rubber": "Rubber, natural",
    "soil": "Soil, typical",
    "water": "Water at 27°C",
    "ice": "Water, ice at 0 °C",
    "air": "Gases, air",
}

_CLADDING = "ht has only the resistance of the cladding with the air behind it"

# The start of a name in ht: the property that is held back, and why.
WITHHELD = {
    "Floor covering, tiles, cork": ("k", "ht's 65 W/(m·K) is a thousand times that of cork"),
    "Particleboard, high density": (
        "k",
        "ht's 1.18 W/(m·K) is five times that of any other particleboard",
    ),
    "Particleboard, underlayment": ("k", "ht's resistance would make it insulate twice as well as still air"),
    "Gypsum or plaster board": ("cp", "ht's 1880 J/(kg·K) is that of wood, and nearly twice that of gypsum"),
    "PVC/Rubber floor covering, Terrazzo": ("k", "ht's k and its resistance disagree by a factor of 4"),
    "Concrete blocks, normal-weight aggregate, 300 mm, 23 kg, 2100 kg/m^3": (
        "k",
        "ht names a block of 300 mm but gives the resistance of one of 200 mm",
    ),
    "Concrete blocks, medium-weight": (
        "rho",
        "ht's density is that of the concrete, not of the hollow block",
    ),
    "Shingles, Wood": ("k", _CLADDING),
    "Wood shingles": ("k", _CLADDING),
    "Siding, Aluminum": ("k", _CLADDING),
}

_FLUID = "k is for conduction alone, in a fluid at rest."
_LOW_FOR_LIMESTONE = "k is under half that of the other limestones of this density: check it."
_RENDERS = "ht may have exchanged the values of cement sand and gypsum sand: check them."

# These cautions are appended to the source of every material whose name starts with the key.
CAUTIONS = {
    "Gases,": _FLUID,
    "Water at": _FLUID,
    "Soil, typical": "Soils vary several-fold with their moisture.",
    "Roofing felt": "k is five times that of bitumen felt, and rho twice: check them.",
    "Limestone,": _LOW_FOR_LIMESTONE,
    "Stone, lime, or sand": "k is far above that of any other stone: check it.",
    "Plasters and renders, cement sand": _RENDERS,
    "Plasters and renders, gypsum sand": _RENDERS,
}
