"""The one way in which the engine refuses a request."""

from collections.abc import Mapping


class RequestError(ValueError):
    """A request that cannot be rated as it stands. The code and its figures word the cause."""

    def __init__(self, field: str, code: str, figures: Mapping[str, object] | None = None) -> None:
        self.field = field
        self.code = code
        self.figures = figures or {}
        super().__init__(f"{field}: {code} {dict(self.figures)}")
