"""The three kinds of section, with their symbols."""

from ...kit import Sketch, style
from ...kit.sketch import LIT

_STEEL = style.GREY


def sections() -> Sketch:
    sketch = Sketch(800, 160, "A concrete section with bars, a filled tube, and an I-section under a slab")
    for part, left in ((_concrete(), 40), (_tube(), 300), (_i_section(), 540)):
        sketch.place(part, (left, 0))
    return sketch


def _outline(title: str) -> Sketch:
    sketch = Sketch(200, 160, title)
    sketch.label((85, 10), title)
    sketch.dimension((40, 138), (130, 138), "b")
    return sketch


def _concrete() -> Sketch:
    sketch = _outline("concrete")
    sketch.rectangle((40, 22), (130, 130), LIT)
    sketch.dimension((140, 22), (140, 130), "H")
    for centre in ((60, 42), (110, 42), (60, 110), (85, 110), (110, 110)):
        sketch.dot(centre)
    sketch.dimension((40, 42), (60, 42), "a_s")
    sketch.dimension((110, 110), (110, 130), "a")
    return sketch


def _tube() -> Sketch:
    sketch = _outline("filled tube")
    sketch.rectangle((40, 22), (130, 130), _STEEL)
    sketch.rectangle((46, 28), (124, 124), LIT)
    sketch.dimension((140, 22), (140, 130), "H")
    for centre in ((66, 48), (104, 48), (66, 104), (104, 104)):
        sketch.dot(centre)
    sketch.dimension((46, 48), (66, 48), "a_s")
    sketch.dimension((104, 104), (104, 124), "a")
    sketch.arrow((22, 80), (40, 80), style.GREY)
    sketch.label((14, 80), "t")
    return sketch


def _i_section() -> Sketch:
    sketch = _outline("I-section under a slab")
    sketch.rectangle((0, 22), (170, 48), LIT)
    for corner, opposite in (((40, 48), (130, 54)), ((83, 54), (87, 124)), ((40, 124), (130, 130))):
        sketch.rectangle(corner, opposite, _STEEL)
    sketch.dimension((178, 22), (178, 48), "d")
    sketch.dimension((140, 48), (140, 130), "H")
    sketch.arrow((65, 84), (83, 84), style.GREY)
    sketch.label((55, 84), "t_w")
    sketch.arrow((112, 106), (112, 124), style.GREY)
    sketch.label((112, 98), "t_f")
    return sketch
