"""Units as people write them.

A library such as pint reads `W/mK` as watts per millikelvin and `W/m K` as W·K/m. Here a column's dimension
is known, and whatever follows a stroke divides.
"""

import re
import unicodedata
from dataclasses import replace
from functools import lru_cache

from xlheat._catalog.text import plain_word
from xlheat._tables.units import (
    ANY,
    CONDUCTANCE,
    CONDUCTIVITY,
    DAY,
    DENSITY,
    DIFFERENCE,
    DIFFUSIVITY,
    FRACTION,
    GENERATION,
    HEAT_DENSITY,
    HEAT_RATES,
    HOUR,
    LATENT_HEAT,
    LENGTH,
    LOSS,
    MOLAR_ENERGY,
    PER_DEGREE,
    POWER,
    RESISTANCE,
    SPECIFIC_HEAT,
    TEMPERATURE,
    TIME,
    Kind,
    Scale,
    Unit,
)

LONGEST_HEADER = 200

_OF_ANY: tuple[Kind, ...] = (
    TIME,
    TEMPERATURE,
    LENGTH,
    CONDUCTIVITY,
    DENSITY,
    SPECIFIC_HEAT,
    DIFFUSIVITY,
    LATENT_HEAT,
    GENERATION,
)
_OF_ANY += CONDUCTANCE, RESISTANCE, FRACTION, PER_DEGREE, LOSS, HEAT_DENSITY, MOLAR_ENERGY, *HEAT_RATES
_ENERGY = Kind((1, 0, 0, 0, 0), "")
_MASS = Kind((0, 1, 0, 0, 0), "")
_VOLUME = Kind((0, 0, 3, 0, 0), "")

_BTU, _POUND, _FOOT, _CALORIE = 1055.05585262, 0.45359237, 0.3048, 4.1868
_METRIC = [
    (LENGTH, 1.0, "m metre meter"),
    (LENGTH, 1e-2, "cm centimetre centimeter"),
    (LENGTH, 1e-3, "mm millimetre millimeter"),
    (LENGTH, 1e-6, "μm um micron micrometre micrometer"),
    (LENGTH, 1e-9, "nm"),
    (LENGTH, 0.1, "dm"),
    (_VOLUME, 1e-3, "l litre liter"),
    (_VOLUME, 1e-6, "ml cc"),
    (TIME, 1e-6, "μs us microsecond"),
    (TIME, 1e-3, "ms msec millisecond"),
    (TIME, 1.0, "s sec secs second sekunden secondes segundos secondi сек 秒"),
    (TIME, 60.0, "min mins minute minuten minutos minuti мин 分"),
    (TIME, HOUR, "h hr hrs hour stunden heures horas uren"),
    (TIME, DAY, "d day days tage jours días giorni"),
    (TIME, 7 * DAY, "week"),
    (TIME, 365.25 * DAY, "yr year"),
    (TEMPERATURE, 1.0, "k c °k °c ° kelvin celsius"),
    (TEMPERATURE, 5 / 9, "f r °f °r fahrenheit"),
    (_MASS, 1.0, "kg"),
    (_MASS, 1e-3, "g"),
    (_MASS, 1e-6, "milligram"),
    (_MASS, 1e3, "t tonne megagram"),
    (_ENERGY, 1.0, "j joule"),
    (_ENERGY, 1e3, "kj"),
    (_ENERGY, 1e6, "megajoule"),
    (_ENERGY, 1e-3, "millijoule"),
    (_ENERGY, _CALORIE, "cal"),
    (_ENERGY, 1e3 * _CALORIE, "kcal"),
    (POWER, 1.0, "w watt"),
    (POWER, 1e3, "kw"),
    (POWER, 1e6, "megawatt"),
    (POWER, 1e-3, "milliwatt"),
    (POWER, 1e-6, "μw uw"),
]
_ENGLISH = [
    (LENGTH, 0.0254, 'in inch inches "'),
    (LENGTH, 2.54e-5, "mil mils thou"),
    (LENGTH, _FOOT, "ft foot feet"),
    (_MASS, _POUND, "lb lbm lbs pound"),
    (DENSITY, _POUND / _FOOT**3, "pcf"),
    (_ENERGY, _BTU, "btu"),
    (POWER, _BTU / 3600, "btuh"),
]
_ATOMS = {
    word + plural: (kind, factor, atoms is _ENGLISH)
    for atoms in (_METRIC, _ENGLISH)
    for kind, factor, words in atoms
    for word in words.split()
    for plural in ("", "s" * (len(word) > 3))
}
_FACTOR = re.compile(rf" *({'|'.join(sorted(_ATOMS, key=len, reverse=True))}) *(!?[123])? *")
_SCALES = {
    **dict.fromkeys(["c", "celsius", "centigrade"], "C"),
    **dict.fromkeys(["k", "kelvin", "kelvins"], "K"),
    **dict.fromkeys(["f", "fahrenheit"], "F"),
}
# Only the case of the m tells milli from mega.
_BY_CASE = {"MW": "megawatt", "mW": "milliwatt", "MJ": "megajoule", "mJ": "millijoule", "Mg": "megagram"}
_BY_CASE |= {"mg": "milligram", "Cm": "C m"}
# Hours ahead of UTC. CST, IST, BST and AST each mean several zones, so they are left out.
_ZONES = {
    name: hours
    for hours, names in {
        -10: "hst", -9: "akst", -8: "pst akdt", -7: "mst pdt", -6: "mdt", -5: "est cdt", -4: "edt",
        0: "z utc gmt wet", 1: "cet mez west", 2: "cest mesz eet sast", 3: "eest msk", 8: "awst hkt sgt",
        9: "jst kst", 9.5: "acst", 10: "aest", 11: "aedt", 12: "nzst", 13: "nzdt",
    }.items()
    for name in names.split()
}  # fmt: skip
_PER_DEGREE = re.compile(r"(1|%|ppm|per)? */? *°?([kcf]) *(?:!1)?")
_OFFSET = re.compile(r"([a-z]*) ?(?:([-+]) ?([0-9]{1,2}):?([0-9]{2})?)?")
_REGIONS = "(africa|america|asia|atlantic|australia|europe|pacific|us|etc)"
_POWER_OF_TEN = re.compile(
    r"[\s(\[×x]*(?:10(?:\^\(?([-−]?[0-9]+)\)?|([⁻⁰¹²³⁴-⁹]+))|1[eE]([-+]?[0-9]+)) *[·*]?(.+)"
)
_ZONE = (
    rf"({'|'.join(_ZONES)}|lst|local|local time|iso|iso ?8601|ts|[a-z]{{1,2}}[sde]t|{_REGIONS}/[a-z_]+)"
    r"( ?[+-]? ?[0-9:]+)?"
)
# Text whose parts begin with days or seconds, or end in a fraction after a colon, isn't read.
_PATTERN = r"(?!s|d+[: ]h|mm:ss:)(?=.*[-/.:]|yy|ddmm|mmdd|hhmm)([ymdhs]{1,4}[-/.,: t]*){2,7}[0f]*( ?am/pm)?"


def _plain(text: str) -> str:
    """Gives lower case, with spaces between factors, `!` for a power's minus, and ° for any degree sign."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°").replace("″", '"'))
    text = re.sub("|".join(_BY_CASE), lambda found: _BY_CASE[found[0]], text)
    text = re.sub(r"[-−–](?=[123])", "!", text)  # unlike the hyphen of W/m-K
    text = re.sub(r"[()\[\]{}.,*·⋅∙•・×^]", " ", plain_word(text)).replace("⁄", "/").replace(" per ", "/")
    text = re.sub(r"(â?°|\ufffd|deg(?:rees?)?|o(?=[cf]\b)) *", "°", text)
    text = re.sub(r"\b(sq|cu) *(ft|in|m)\b", lambda found: found[2] + "23"[found[1] == "cu"], text)
    return text.strip()


def scale_of(text: str) -> str | None:
    return _SCALES.get(_plain(text).removeprefix("°"))


def zone_of(text: str) -> float | None:
    """Seconds ahead of UTC, if the text says so beyond doubt."""
    found = _OFFSET.fullmatch(text.strip().casefold())
    if not found or not found[0] or (found[1] not in _ZONES and not (found[2] and not found[1])):
        return None
    offset = HOUR * int(found[3] or 0) + 60 * int(found[4] or 0)
    return HOUR * _ZONES.get(found[1], 0) + (-offset if found[2] == "-" else offset)


def unit_at_end(text: str, kind: Kind) -> Unit | None:
    """Finds the unit that ends a header in any words, such as "Zeit / min"."""
    cuts = [0, *(found.start() for found in re.finditer(r"[(\[,/]|(?<!^T)_| in ", text[:LONGEST_HEADER]))]
    return next(filter(None, (unit_after_name(text[cut:], kind) for cut in cuts)), None)


def unit_after_name(text: str, kind: Kind) -> Unit | None:
    """Reads the unit in what follows a column's name, such as " [mm]", "_mm" or " in mm"."""
    text = text.strip().lstrip("_,;:/ ")
    return (
        None
        if len(text) > LONGEST_HEADER
        else read_unit(text, kind) or read_unit(re.sub(r"^[(\[]?in[ _]", "", text), kind)
    )


@lru_cache(maxsize=2048)
def read_unit(text: str, kind: Kind) -> Unit | None:
    """None unless `text` is a unit of this kind."""
    unit = _format_of_times(text) if kind is TIME else None
    unit = unit or _unit(text, kind)
    return unit and replace(unit, typed=re.sub(r"^\[(.*)\]$|^\((.*)\)$", r"\1\2", text.strip()))


def _format_of_times(text: str) -> Unit | None:
    """Reads a format or a zone that stands in a unit's place, such as "dd/mm/yyyy", "mins:secs" or "UTC"."""
    text = re.sub(r"^[\s(\[,]+(?!h+\])|[\s)\],]+$", "", text.casefold())
    if ":" in text and "y" not in text:
        for words, letters in ("h+(ou)?rs?|h+", "hh"), ("min(ute)?s?|m+", "mm"), ("sec(ond)?s?|s+", "ss"):
            text = re.sub(rf" *\b({words})\b *(?=[]:.,]|$)", letters, text)
    pattern, _, zone = text.rpartition(" ") if re.fullmatch(rf".+ {_ZONE}", text) else (text, "", "")
    if re.fullmatch(_PATTERN, pattern.replace("[hh]", "hh")):
        return Unit(DAY, dated=True, pattern=pattern, zone=zone_of(zone))
    return Unit(DAY, dated=True, zone=zone_of(text)) if re.fullmatch(_ZONE, text) else None


def _unit(text: str, kind: Kind) -> Unit | None:
    if kind is ANY:
        return next(
            (Unit(unit.factor, unit.english) for each in _OF_ANY if (unit := _unit(text, each))), None
        )
    if kind is DIFFERENCE:
        scale = scale_of(text.replace("Δ", ""))
        return Unit(Scale(scale).degree) if scale else None
    if kind is PER_DEGREE and (found := _PER_DEGREE.fullmatch(_plain(text))):
        share = {"%": 1e-2, "ppm": 1e-6}.get(found[1], 1.0)
        return Unit(share / Scale(found[2].upper()).degree)
    if kind is MOLAR_ENERGY:
        found = re.fullmatch(r"(.+?) *(/ *mole?|mol *!1)", _plain(text))
        return _unit(found[1], _ENERGY) if found else None
    if kind is TEMPERATURE:
        scale = scale_of(text)
        return Unit(scale=scale) if scale else None
    if kind not in (TIME, FRACTION) and (found := _POWER_OF_TEN.fullmatch(text)):  # as in "10⁻⁶ m²/s"
        power = unicodedata.normalize("NFKC", found[1] or found[2] or found[3]).replace("−", "-")
        # In "α × 10⁶ (m²/s)" the factor is the quantity's, and so divides the numbers.
        is_the_units = power[0] == "-" if kind is DIFFUSIVITY else not re.search("[×x]", text[:4])
        is_the_units &= found[4].lstrip()[:1] not in ("(", "[") and bool(
            re.fullmatch(r"[-+]?[0-9]{1,2}", power)
        )
        unit = _unit(found[4], kind) if is_the_units else None
        return unit and replace(unit, factor=unit.factor * 10.0 ** int(power))
    return _compound_unit(_plain(text), kind)


def _compound_unit(plain: str, kind: Kind) -> Unit | None:
    """Reads a product of powers, such as "w/m2 k", from text that `_plain` has spelt."""
    if kind is FRACTION:
        return Unit(0.01) if plain in ("%", "percent") else Unit() if plain in ("", "1", "0!1") else None
    if kind is TIME and plain.endswith("1"):  # "Day 1" is no power
        return None
    if kind is LENGTH and plain == "km":  # within other units it is K·m
        return Unit(1e3)
    if kind is CONDUCTIVITY:
        plain = re.sub("^(mw|megawatt)", "milliwatt", plain)  # whatever its case, nothing conducts megawatts
    if kind is not CONDUCTIVITY and not re.search(r"\bt(onne)?\b", plain):  # mJ goes with tonnes and mm
        plain = re.sub("^mj", "megajoule", plain)
    if kind is RESISTANCE:
        plain = re.sub("(?<=2) *kw!", " k w!", plain)  # m²KW⁻¹
    above, stroke, below = plain.partition("/")
    over, under = _factors(above), _factors(below.replace("/", " "))
    if not over or under is None:
        return None
    # A column's name can't always hold a stroke, as in rho_kg_m3.
    splits = [len(over)] if stroke or "!" in plain else range(len(over), 0, -1)
    units = (_product(over[:split], over[split:] + under, kind) for split in splits)
    return next(filter(None, units), None)


def _factors(text: str) -> list[tuple[str, int]] | None:
    """The longest names win, so that kg is never K·g."""
    factors, text = [], text.strip()
    while text:
        found = _FACTOR.match(text)
        if not found:
            return None
        factors.append((found[1], int((found[2] or "1").replace("!", "-"))))
        text = text[found.end() :]
    return factors


def _product(over: list[tuple[str, int]], under: list[tuple[str, int]], kind: Kind) -> Unit | None:
    factor, english, powers = 1.0, False, [0] * 5
    for word, power in over + [(word, -abs(power)) for word, power in under]:
        measures, size, is_english = _ATOMS[word]
        factor *= size**power
        english |= is_english
        powers = [total + power * each for total, each in zip(powers, measures.powers, strict=True)]
    return Unit(factor, english) if tuple(powers) == kind.powers else None
