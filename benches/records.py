"""Seeded UNIMARC authority records in the manner of SBN's, as ISO 2709.

Of 100 records, 80 are persons, 8 bodies, 10 works and 2 subjects. Names are skewed, so namesakes
are common. Works cite their author, and bodies and subjects form hierarchies.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from pathlib import Path

ONSETS = "b br c ch d f g gr l m n p r s sc st t tr v z".split()
SYLLABLES = [a + b + c for a in ONSETS for b in "aeiou" for c in ["", "", "", "l", "n", "r"]]
COUNTRIES = ["IT"] * 12 + "FR FR DE DE GB US ES AT CH NL PL".split()
TRADES = "Scrittore Pittore Compositore Storico Giurista Medico Editore Teologo Poetessa".split()
BODIES = "Accademia Associazione Biblioteca Istituto Museo Società Università".split()
SOURCES = ["Bibliografia nazionale italiana", "Dizionario biografico", "Catalogo dell'editore"]

Field = tuple[str, str]


def words(dice: random.Random, distinct: int, lengths: list[int]) -> list[str]:
    spelt = ("".join(dice.choices(SYLLABLES, k=dice.choice(lengths))) for _ in range(distinct))
    return [word.title() for word in spelt]


def skewed(dice: random.Random, pool: list[str], flatness: int, count: int) -> list[str]:
    return dice.choices(pool, [1 / (rank + flatness) for rank in range(len(pool))], k=count)


def names(dice: random.Random, count: int) -> list[tuple[str, str]]:
    """The commonest forename has about 4% of the bearers, and the commonest surname 0.3%."""
    families = skewed(dice, words(dice, count // 3, [2, 3, 3, 4]), 35, count)
    return list(zip(families, skewed(dice, words(dice, 5_000, [2, 3]), 3, count), strict=True))


def key(at: int) -> str:
    """The record's key in Rinvio. SBN marks names with V, subjects with C, and works with 0."""
    sort = "V" if at % 100 < 88 else "0" if at % 100 < 98 else "C"
    return f"GE{chr(ord('A') + at // 1_000_000)}{sort}{at % 1_000_000:06}"


def number(at: int) -> str:
    text = key(at)
    split = 3 if text[3] == "0" else 4
    return f"IT\\ICCU\\{text[:split]}\\{text[split:]}"


def isni(serial: int) -> str:
    body, total = f"{serial:015}", 0
    for digit in body:
        total = (total + int(digit)) * 2 % 11
    return body + "0123456789X"[(12 - total) % 11]


def person(at: int, dice: random.Random, everyone: list[tuple[str, str]]) -> Iterator[Field]:
    (family, given), born = everyone[at], dice.randrange(1400, 1990)
    died = born + dice.randrange(30, 90)
    dates = f"$f<{born}-{died if died < 2020 else '    '}>" if dice.random() < 0.6 else ""
    if dice.random() < 0.25:
        yield "010", f"  $a{isni(100_000_000 + at)}"
    if dice.random() < 0.2:
        yield "033", f"  $ahttp://viaf.org/viaf/{10_000_000 + at}$2viaf"
    if dice.random() < 0.5:
        yield "101", "  $aita"
    if dice.random() < 0.7:
        yield "102", f"  $a{dice.choice(COUNTRIES)}"
    yield "200", f" 1$a{family}$b, {given}{dates}"
    if dice.random() < 0.5:
        yield "300", f"  $a{dice.choice(TRADES)}. Ha vissuto a {dice.choice(everyone)[0]}."
    for _ in range(dice.choice([0, 0, 0, 0, 1, 1, 2])):
        yield "400", f" 1$a{family}$b, {given} {dice.choice(everyone)[1]}"


def other(at: int, dice: random.Random, everyone: list[tuple[str, str]]) -> Iterator[Field]:
    (word, second), hundreds = everyone[at], at // 100
    if at % 100 < 88:
        yield "102", f"  $a{dice.choice(COUNTRIES)}"
        yield "210", f"02$a{dice.choice(BODIES)} {word}$c<{second}>"
        if hundreds and dice.random() < 0.3:
            yield "510", f"02$5g$3{number(dice.randrange(hundreds) * 100 + 80)}"
    elif at % 100 < 98:
        yield "230", f"  $aLa *storia di {word} e {second}"
        author = int(hundreds * dice.random() ** 3) * 100 + dice.randrange(80)
        family, given = everyone[author]
        yield "500", f" 1$3{number(author)}$a{family}$b, {given}"
    else:
        yield "250", f"  $a{word} {second.lower()}"
        if hundreds:
            yield "550", f"  $5g$3{number(hundreds // 4 * 100 + 98)}"


def encoded(fields: list[Field]) -> bytes:
    directory, data = "", b""
    for tag, text in sorted(fields, key=lambda field: field[0]):
        content = text.replace("$", "\x1f").encode() + b"\x1e"
        directory += f"{tag}{len(content):04}{len(data):05}"
        data += content
    base = 24 + len(directory) + 1
    leader = f"{base + len(data) + 1:05}nx   22{base:05}   450 "
    return f"{leader}{directory}\x1e".encode() + data + b"\x1d"


def write(path: Path, count: int, revised: int = 0) -> None:
    """With `revised`, only so many of the records, evenly spread, each with a new note."""
    dice = random.Random(1)
    everyone = names(dice, count)
    with path.open("wb") as file:
        for at in range(count):
            day = (
                f"{dice.randrange(1985, 2025)}{dice.randrange(1, 13):02}{dice.randrange(1, 29):02}"
            )
            fields = [
                ("001", number(at)),
                ("005", f"{day}{dice.randrange(8, 19):02}{dice.randrange(60):02}00.0"),
                ("100", f"  $a{day}aitaa50      ba0"),
                ("152", "  $aREICAT"),
                *(person if at % 100 < 80 else other)(at, dice, everyone),
                ("801", f" 3$aIT$bICCU$c{day}"),
                *(("810", f"  $a{source}") for source in dice.sample(SOURCES, dice.randrange(3))),
            ]
            if not revised:
                file.write(encoded(fields))
            elif at % (count // revised) == at // (count // revised) % 100:
                file.write(encoded([*fields, ("300", "  $aVoce riveduta.")]))
