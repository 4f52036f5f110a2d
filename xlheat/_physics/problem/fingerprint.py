"""A digest by which two problems, or two of their parts, are known to be the same."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from hashlib import sha256

import numpy as np


def fingerprint(value: object) -> bytes:
    return sha256(b"".join(_contents(value, {}))).digest()


def _contents(value: object, known: dict[int, bytes]) -> Iterator[bytes]:
    """`known` holds digests by object id, so that a table which serves several faces is hashed once."""
    if is_dataclass(value):
        if id(value) not in known:
            parts = tuple(getattr(value, field.name) for field in fields(value))
            known[id(value)] = sha256(b"".join(_contents(parts, known))).digest()
        yield type(value).__name__.encode() + known[id(value)]
    elif isinstance(value, tuple):
        for part in value:
            yield from _contents(part, known)
    elif isinstance(value, np.ndarray):
        yield repr(value.shape).encode() + value.astype(float).tobytes()
    else:
        yield repr(value).encode() + b";"
