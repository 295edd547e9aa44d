"""The one place that opens a file: decompression, encodings, size limits and messages."""

import codecs
import gzip
import io
import math
import os
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, TypeAlias

from labelkit.core import InputError

FileName: TypeAlias = str | os.PathLike[str]

MOST_VERTICES = 1_000_000
MOST_EDGES = 5_000_000
MOST_BYTES = 200_000_000
CHUNK = 1 << 20
END_OF_FILE = "\x1a"
"""The mark that old Windows programs leave at the end."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """Read a byte that is not UTF-8 as Windows does in Western Europe and the Americas."""
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error("labelkit-western", _as_western)


class Source:
    """A file that can be read several times over, as a stream, gzipped or not.

    One pass at the start measures it, so that an oversized file is refused before it is held in
    memory. Readers leave their warnings in `notes`, and the caller issues each of them once.
    """

    def __init__(self, path: FileName, encoding: str | None = None) -> None:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"expected the name of a file, not {type(path).__name__}")
        self.path = Path(os.path.expanduser(path))
        self.name = os.fspath(path)
        self.suffix = Path(self.path.name.lower().removesuffix(".gz")).suffix
        self.notes: list[str] = []
        self._said: set[str] = set()
        self.size = 0
        self.line_ends = 0
        self._has_long_line = False
        self._piped: bytes | None = None
        self._head = self._tail = b""
        is_utf8 = self._measure()
        marked = _marked_encoding(self._head)
        if not (encoding or is_utf8) and (declared := _DECLARED.match(self._head)):
            encoding = declared[1].decode()
        self.encoding_is_a_guess = not (marked or encoding or is_utf8)
        self.encoding = marked or encoding or "utf-8"
        try:
            b"    ".decode(self.encoding, "replace")
        except (LookupError, TypeError, ValueError):
            raise self.error(f"unknown encoding {encoding!r}: try 'utf-8' or 'cp1252'") from None

    def error(self, message: str, line: int | None = None) -> InputError:
        """An error that names this file, and the line if there is one."""
        return InputError(self._placed(message, line))

    def warn(self, message: str, line: int | None = None) -> None:
        """Note a warning that names this file. The same message for a later line is left out."""
        if message not in self._said:
            self._said.add(message)
            self.notes.append(self._placed(message, line))

    @contextmanager
    def binary(self) -> Iterator[Any]:
        """The decompressed bytes, as a stream."""
        try:
            with self._open() as raw:
                zipped = raw.read(2) == b"\x1f\x8b"
                raw.seek(0)
                yield gzip.GzipFile(fileobj=raw) if zipped else raw
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise self.error("the gzip data are truncated or damaged: copy it again") from None
        except FileNotFoundError:
            raise self.error("no such file: check its name and folder") from None
        except OSError as error:
            cause = "it is a folder" if self.path.is_dir() else error.strerror or error
            raise self.error(f"cannot read the file: {cause}") from None

    def lines(self) -> Iterator[str]:
        """The decoded lines, whichever line ends they have."""
        if self._has_long_line:
            raise self.error("a line is longer than 8 MB: give one edge on each line")
        with self._decoded() as text:
            yield from text

    def text(self) -> str:
        """The whole file, decoded."""
        with self._decoded() as text:
            return text.read()

    def vouch_for(self, names: Iterable[Any]) -> None:
        """If the encoding is a guess, refuse names that it garbles, or warn of those it may."""
        if not self.encoding_is_a_guess:
            return
        accented = [name for name in map(str, names) if not name.isascii()]
        for name in accented:
            if re.search(r"[^\0-\x7f]{4}|[\x80-\x9f]|^[^\0-\x7f]{2,}$", name):
                raise self.error(
                    f"the file is not in UTF-8, and the Western code page gives {quoted(name)}: "
                    "save it as UTF-8, or name its code page, as in encoding='cp1251'"
                )
        if accented:
            self.warn(
                "the file is not in UTF-8, so it was read in the Western code page: if "
                f"{quoted(accented[0])} is misspelled, name another, as in encoding='cp1250'"
            )

    def records(self, comment: str = "#") -> Iterator[tuple[int, list[str]]]:
        """The number and the words of each line that is not blank or a comment."""
        for line, text in enumerate(self.lines(), 1):
            words = text.split()
            if words and words[0][0] not in comment and words[0] != END_OF_FILE:
                yield line, words

    def head(self, *, raw: bool = False) -> Any:
        """The start of the file, for telling its format: text, or bytes if `raw`."""
        return self._head if raw else self._head.decode(self.encoding, "replace")

    def count(self, word: bytes) -> int:
        """How often these bytes occur in the file."""
        found, before = 0, b""
        with self.binary() as stream:
            while chunk := stream.read(CHUNK):
                found += (before + chunk).count(word)
                before = chunk[len(chunk) - len(word) + 1 :]
        return found

    @property
    def ends_abruptly(self) -> bool:
        """Whether the last word of the file has no space or line end after it."""
        return not self._tail.rstrip(b"\0")[-1:].isspace()

    def warn_if_cut(self, line: int, last: float, most: float = math.inf) -> None:
        """Warn if the file stops at a number that a further digit could have followed."""
        if self.ends_abruptly and last * 10 <= most:
            self.warn("the last line has no line end: check that the file is not truncated", line)

    def require_within_limits(self, vertices: int, edges: int, line: int | None = None) -> None:
        """Raise if a graph of this size is too large to load."""
        for size, most, what in (vertices, MOST_VERTICES, "vertices"), (edges, MOST_EDGES, "edges"):
            if size > most:
                raise self.error(
                    f"too many {what}: {size:,} is above the limit of {most:,}; "
                    "use a part of the graph",
                    line,
                )

    def number(self, word: str, what: str, line: int) -> float:
        """A finite number that is not negative. A whole one comes back as an `int`."""
        try:
            value = float(word)
        except ValueError:
            raise self.error(f"{what} is {quoted(word)}: it must be a number", line) from None
        if not 0 <= value < math.inf:
            raise self.error(f"{what} is {quoted(word)}: it must be finite, not negative", line)
        if value > 2**53 - 1:
            return int(word) if word.isdecimal() and len(word) < 400 else value
        return int(value) if value.is_integer() else value

    def whole(self, word: str, what: str, line: int) -> int:
        """A whole number that is not negative."""
        value = self.number(word, what, line)
        if not isinstance(value, int):
            raise self.error(f"{what} is {quoted(word)}: it must be a whole number", line)
        return value

    @contextmanager
    def _decoded(self) -> Iterator[IO[str]]:
        errors = "labelkit-western" if self.encoding_is_a_guess else "strict"
        with self.binary() as stream:
            try:
                with io.TextIOWrapper(stream, self.encoding, errors) as text:
                    yield text
            except UnicodeError:
                raise self.error(
                    f"this is not valid {self.encoding}: the file is truncated, or in another "
                    "encoding; save it as UTF-8, or name the right one, as in encoding='cp1252'"
                ) from None

    def _placed(self, message: str, line: int | None) -> str:
        return f"{self.name}, line {line}: {message}" if line else f"{self.name}: {message}"

    def _open(self) -> IO[bytes]:
        if "\0" in self.name:
            raise FileNotFoundError
        if self._piped is None and not self.path.is_file():
            # A pipe can be read only once.
            with self.path.open("rb") as pipe:
                self._piped = pipe.read(MOST_BYTES + 1)
        return self.path.open("rb") if self._piped is None else io.BytesIO(self._piped)

    def _measure(self) -> bool:
        """Find the size and the number of lines. Returns whether the file is valid UTF-8."""
        decoder = codecs.getincrementaldecoder("utf-8")()
        is_utf8, unbroken = True, 0
        with self.binary() as stream:
            while chunk := stream.read(CHUNK):
                self._head = self._head or chunk
                self._tail = chunk[-8:]
                self.size += len(chunk)
                if self.size > MOST_BYTES:
                    raise self.error(
                        f"the file is too large: the limit is {MOST_BYTES // 10**6} MB "
                        "after decompression; use a part of the graph"
                    )
                ends = max(chunk.count(b"\n"), chunk.count(b"\r"))
                self.line_ends += ends
                unbroken = 0 if ends else unbroken + 1
                self._has_long_line |= unbroken > 8
                try:
                    is_utf8 = is_utf8 and decoder.decode(chunk, len(chunk) < CHUNK) is not None
                except UnicodeDecodeError:
                    is_utf8 = False
        return is_utf8


def _marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark gives away, or UTF-16's zero in every other byte."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:400:2], head[1:400:2]
    for high, low, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > len(high) / 4 and low.count(0) <= len(low) / 20:
            return encoding
    return None


def quoted(text: str) -> str:
    """A piece of a file, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
