"""One spelling for everything that is compared: people mix scripts and leave diacritics out."""

import string
import unicodedata

_CYRILLIC = "абвгдђежзијклљмнњопрстћуфхцчџш"
_LATIN = "a b v g d dj e z z i j k l lj m n nj o p r s t c u f h c c dz s"
# Unicode does not decompose these into a letter and an accent.
_UNDECOMPOSED = {"đ": "dj", "ð": "dj", "ß": "ss", "ı": "i", "ł": "l", "ø": "o", "æ": "ae"}
_APOSTROPHES = "'’‘`ʼ"
_ACCENTS = map(chr, range(0x300, 0x370))

_PLAIN = str.maketrans(
    {
        **{letter: letter for letter in string.printable},  # a miss costs `translate` an exception
        **dict(zip(_CYRILLIC, _LATIN.split(), strict=True)),
        **_UNDECOMPOSED,
        **dict.fromkeys([*_APOSTROPHES, *_ACCENTS], ""),
    }
)


def fold(text: str) -> str:
    """Lower case Latin without diacritics or apostrophes: "Мађарска" becomes "madjarska"."""
    if text.isascii():
        return text.lower().replace("'", "").replace("`", "")
    return unicodedata.normalize("NFKD", text).lower().translate(_PLAIN)
