"""Countries and regions, read once from `world.toml`."""

from collections.abc import Mapping
from importlib.resources import files

import tomli

WORLD = tomli.loads(files("knowledge").joinpath("world.toml").read_text(encoding="utf-8"))

HOME: str = WORLD["home"]
COUNTRIES: frozenset[str] = frozenset(WORLD["countries"].split())
ABROAD: frozenset[str] = COUNTRIES - {HOME}
REGIONS: Mapping[str, frozenset[str]] = {
    name: frozenset(countries.split()) for name, countries in WORLD["regions"].items()
}
EMERGENCY_NUMBERS: tuple[str, ...] = tuple(WORLD["dialling"]["emergency"])
FOREIGN_EMERGENCY_NUMBERS: tuple[str, ...] = tuple(WORLD["dialling"]["foreign_emergency"])
