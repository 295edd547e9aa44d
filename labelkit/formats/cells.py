"""What a table's cells mean: names, numbers in any country's style, and column headings."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress

from labelkit.formats.source import Source, quoted
from labelkit.formats.writing import from_text_cell

_INVISIBLE = dict.fromkeys(map(ord, "\0\ufeff\u200b\x1a"))
_WHOLE = re.compile(r"(0|-?[1-9][0-9]{0,30})(?:\.00?)?|[0-9](?:\.[0-9]+)?[eE]\+[01][0-9]")
_NUMBER = re.compile(r"[-+]?(?:\d[\d.,' ’]*|[.,]\d+)(?:[eE][-+]?\d+)?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")

_HEADINGS = {
    "from": "from source src start tail origin before first parent predecessor earlier "
    "von quelle de desde origen origem da van od",
    "to": "to target dst dest destination end head after second child successor later "
    "nach ziel zu vers hasta destino para naar cible",
    "vertex": "vertex vertices node nodes name item endpoint neighbor neighbour conflict conflicts "
    "conflictswith clasheswith with other person friend student exam course class city town "
    "station task job step operation transmitter character user actor team country region "
    "knoten stadt ville sommet noeud nom ciudad nodo vertice nombre nome cidade",
    "weight": "weight weights w wt cost costs value distance dist length size duration time count "
    "strength amount gewicht kosten poids cout peso costo waga",
    "overlap": "overlap overlaps shared",
    "demand": "demand demands",
    "color": "color colors colour colours allowed allowedcolors allowedcolours list label labels "
    "machine machines farbe farben couleur couleurs colores",
    "index": "id index no nr row edge edgeid unnamed key",
}
_ROLES = {word: role for role, words in _HEADINGS.items() for word in words.split()}


def tidy(cell: str) -> str:
    """A cell as it looks: one spelling for each accent and each space, and nothing invisible."""
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    return from_text_cell(" ".join(cell.split()))


def as_integer(name: str) -> int | str:
    """The whole number that a name spells, or else the name. 007 stays text."""
    if not (found := _WHOLE.fullmatch(name)):
        return name
    if found[1]:
        return int(found[1])
    return int(float(name)) if float(name).is_integer() else name


def as_vertices(names: Collection[str]) -> list[int] | list[str]:
    """Integers if all the names are whole numbers, and otherwise the names."""
    numbers = []
    for name in names:
        if isinstance(number := as_integer(name), str):
            return list(names)
        numbers.append(number)
    return numbers


def warn_of_lookalikes(source: Source, names: Iterable[str]) -> None:
    """Warn of two names that differ only in case, in a final period, or in their letters' width."""
    folded: dict[str, str] = {}
    for name in names:
        if len(name) > 2 and not name.isdigit():
            key = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
            if (twin := folded.setdefault(key, name)) != name:
                source.warn(f"{quoted(twin)} and {quoted(name)} are read as two different names")
                return


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def heading_words(heading: str) -> list[str]:
    """`fromNode_1 (id)` gives from, node, 1."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"\(.*|\[.*", "", heading[:80]))
    text = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W\d_]+|\d+", "".join(c for c in text if not unicodedata.combining(c)))


def role(heading: str) -> str | None:
    """What a column with this heading holds, if the heading is a usual one."""
    words = heading_words(heading)
    if len(words) > 1 and words[-1] in ("1", "2", "3", "4", "a", "b"):
        words.pop()
    if "".join(words) in _ROLES:
        return _ROLES["".join(words)]
    roles = [_ROLES.get(word) for word in words]
    if None in roles or len(roles) > 3:
        return None
    telling = ("from", "to", "overlap", "demand", "weight", "color", "vertex")
    return next((name for name in telling if name in roles), None)


def read_numbers(
    source: Source,
    cells: Sequence[str],
    lines: Sequence[int],
    what: str,
    decimal: str | None,
    separator: str,
) -> list[float]:
    """A column of numbers. The others in it tell whether 1,234 is above or below a thousand."""
    if decimal != "," and separator != ";" and re.fullmatch("[0-9.]*", "".join(cells)):
        with suppress(ValueError):
            if max(numbers := list(map(float, cells))) < 2**53:
                return [int(number) if number.is_integer() else number for number in numbers]
    distinct = {cell: unicodedata.normalize("NFKC", tidy(cell)) for cell in dict.fromkeys(cells)}
    marks = {decimal} if decimal else set(map(_decimal_mark, distinct.values())) - {None}
    if not marks and separator != ";" and not any("," in text for text in distinct.values()):
        marks = {"."}
    values: dict[str, float] = {}
    first_lines = dict(zip(reversed(cells), reversed(lines)))
    for cell, text in distinct.items():
        line = first_lines[cell]
        if len(marks) != 1 and _EITHER_WAY.fullmatch(text):
            raise source.error(
                f"{what} {quoted(text)} may have a decimal mark or a thousands mark: "
                "pass decimal=',' or decimal='.'",
                line,
            )
        mark = decimal or _decimal_mark(text) or ("," if marks == {","} else ".")
        values[cell] = source.number(_standard(text, mark), what, line)
    return list(map(values.__getitem__, cells))


def _decimal_mark(text: str) -> str | None:
    """The decimal mark that this number implies, if it implies one."""
    last = max(text.rfind("."), text.rfind(","))
    if last < 0 or _EITHER_WAY.fullmatch(text):
        return None
    if text.count(text[last]) > 1:
        return "," if text[last] == "." else "."
    return text[last]


def _standard(text: str, mark: str) -> str:
    """A number as Python spells it. Anything else comes back as something that is no number."""
    whole, point, fraction = text.partition(mark)
    if not whole.isdecimal() and re.fullmatch(r"\d{1,3}([.,' ’])\d{3}(\1\d{3})*", whole):
        whole = re.sub(r"\D", "", whole)
    if mark == "," and "." in whole:
        return f"{text} (with decimal commas)"
    standard = whole + "." * len(point) + fraction
    return standard if "," not in standard else text
