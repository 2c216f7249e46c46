"""The names of countries and regions, as a reply needs them."""

from functools import cache

from babel import Locale

ROLES = ("country", "in", "from", "to")


class PlaceNames:
    def __init__(self, language: str) -> None:
        self._names = Locale(language).territories

    def phrase(self, code: str, role: str) -> str:
        return str(self._names.get(code, code))


place_names = cache(PlaceNames)
