"""One folder a language: its Babel catalogues and the vocabulary that understanding reads."""

from functools import cache
from pathlib import Path
from typing import Any

import tomli

FOLDER = Path(__file__).parent
DEFAULT_LANGUAGE = "bs"
LANGUAGES = tuple(sorted(path.parent.name for path in FOLDER.glob("*/LC_MESSAGES")))


@cache
def read_vocabulary(language: str, name: str) -> dict[str, Any]:
    """Read once and shared, so leave it unchanged."""
    return tomli.loads((FOLDER / language / f"{name}.toml").read_text("utf-8"))
