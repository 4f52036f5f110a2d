"""Adding a hidden sheet, or a conditional format, to a package."""

import posixpath
from collections.abc import Iterable
from xml.sax.saxutils import quoteattr

from xlheat._engine.addresses import Area
from xlheat._engine.book.markup import Document, Element, escaped
from xlheat._engine.book.package import Package

# The file format fixes the order of a part's elements.
_BEFORE_CONDITIONAL_FORMATS = (
    *("sheetData", "sheetCalcPr", "sheetProtection", "protectedRanges", "scenarios", "autoFilter"),
    *("sortState", "dataConsolidate", "customSheetViews", "mergeCells", "phoneticPr"),
)
_BEFORE_DIFFERENTIAL_FORMATS = (
    "numFmts",
    "fonts",
    "fills",
    "borders",
    "cellStyleXfs",
    "cellXfs",
    "cellStyles",
)
_WORKSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_LAST_BUILT_IN_FORMAT = 163


def _highest(elements: Iterable[Element], attribute: str) -> int:
    texts = (element.get(attribute)[:9] for element in elements)
    return max((int(text) for text in texts if text.isdecimal()), default=0)


def _namespace(document: Document, root: Element) -> str:
    """As an attribute, so that new markup needs no prefixes. A strict workbook has another."""
    return f"xmlns={quoteattr(root.get(f'xmlns:{document.prefix(root)}'.rstrip(':')))}"


def add_hidden_sheet(package: Package, name: str, rows: str) -> None:
    """It comes last, since names know their sheet by its place."""
    main = package.workbook()
    document = package.open(main)
    root = document.parse()
    sheets = root.child("sheets")
    assert sheets
    number = _highest(sheets.children, "sheetId") + 1
    target = f"worksheets/sheet{number}.xml"
    while posixpath.join(posixpath.dirname(main), target) in package:
        target = target.replace(".xml", "a.xml")
    content = f"<worksheet {_namespace(document, root)}><sheetData>{rows}</sheetData></worksheet>"
    model = next(sheet for sheet in sheets.children if sheet.relationship)
    id = package.add(main, target, "worksheet", _WORKSHEET, content.encode())
    link = next(attribute for attribute in model.attributes if attribute.endswith(":id"))
    changes = {"name": name, "sheetId": str(number), "state": "hidden", link: id}
    document.append(sheets, document.rebuilt(model, changes))
    package.save(document)


def add_alarm_style(package: Package, number_format: str) -> int | None:
    """The number of a new style for conditional formats: red, with words in place of the cell's value."""
    part = next(filter(package.__contains__, package.related(package.workbook(), "styles")), None)
    if not part:
        return None
    document = package.open(part)
    root = document.parse()
    number = max(_highest(root.descendants("numFmt"), "numFmtId"), _LAST_BUILT_IN_FORMAT) + 1
    style = (
        f'<dxf {_namespace(document, root)}><font><color rgb="FFB3261E"/></font>'
        f'<numFmt numFmtId="{number}" formatCode={quoteattr(number_format)}/>'
        '<fill><patternFill><bgColor rgb="FFFCE4E1"/></patternFill></fill></dxf>'
    )
    if styles := root.child("dxfs"):
        document.set_attributes(styles, {"count": str(len(styles.children) + 1)})
        document.append(styles, style)
    else:
        tag = f"{document.prefix(root)}dxfs"
        document.insert(root, _BEFORE_DIFFERENTIAL_FORMATS, f'<{tag} count="1">{style}</{tag}>')
    package.save(document)
    return len(root.listed("dxfs"))


def add_first_rule(package: Package, part: str, areas: list[Area], formula: str, style: int) -> None:
    """A conditional format that overrules all others."""
    document = package.open(part)
    root = document.parse({("sheetData", "row"): lambda row: None})
    for rule in root.descendants("cfRule"):
        if "priority" in rule.attributes:
            document.set_attributes(rule, {"priority": str(_highest([rule], "priority") + 1)})
    document.insert(
        root,
        _BEFORE_CONDITIONAL_FORMATS,
        f'<conditionalFormatting {_namespace(document, root)} sqref="{" ".join(a.address for a in areas)}">'
        f'<cfRule type="expression" dxfId="{style}" priority="1" stopIfTrue="1">'
        f"<formula>{escaped(formula)}</formula></cfRule></conditionalFormatting>",
    )
    package.save(document)
