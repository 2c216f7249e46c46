"""The names of countries and regions in one language, and the phrases that replies make of them."""

from functools import cache
from typing import Any

from babel import Locale

from bot.language.declension import Declension
from knowledge.places import COUNTRIES
from locales import read_vocabulary

ROLES = ("country", "in", "from", "to", "for")


class PlaceNames:
    """A country that `places.toml` does not name goes by its CLDR name."""

    def __init__(self, language: str) -> None:
        self.vocabulary: dict[str, Any] = read_vocabulary(language, "places")
        self.declension = Declension(self.vocabulary.get("paradigms", ()), self.vocabulary.get("stems", {}))
        standard = Locale.parse(language).territories
        listed = self.vocabulary["countries"]
        self.countries: dict[str, list[str]] = {
            code: listed.get(code) or [standard[code]] for code in sorted(COUNTRIES)
        }
        self.regions: dict[str, list[str]] = self.vocabulary["regions"]
        self._phrases: dict[str, dict[str, str]] = {}

    def phrase(self, code: str, role: str) -> str:
        """The place with the preposition and case of a role: "sa Kosova" is XK as `from`."""
        if code not in self._phrases:
            self._phrases[code] = self._phrase_all(code)
        return self._phrases[code][role]

    def _phrase_all(self, code: str) -> dict[str, str]:
        names = self.countries.get(code) or self.regions.get(code)
        if names is None:
            raise KeyError(f"{code!r} is neither a country nor a region")
        forms = self.declension.standard(names[0])
        patterns: dict[str, str] = {}
        for phrasing in self.vocabulary["phrasings"]:
            if "places" not in phrasing or code in phrasing["places"].split():
                patterns |= phrasing
        return {role: patterns[role].format_map(forms) for role in ROLES}  # type: ignore[arg-type]


place_names = cache(PlaceNames)
