"""The objects that routes, channels and commands share. Each is made when it is first needed."""

import threading
from collections.abc import Callable
from datetime import date, timedelta
from functools import cached_property, partial
from typing import TYPE_CHECKING

from bot.settings import Settings, SettingsError
from bot.storage import Storage, open_storage
from bot.storage.limiter import Limiter
from knowledge import Knowledge, open_knowledge
from knowledge.catalogue import Catalogue
from knowledge.clock import today

if TYPE_CHECKING:  # Imported on use: most commands hold no conversation, and start sooner without it.
    from bot.assistant import Assistant
    from bot.chat import Chat

_NO_LISTS = Catalogue(())  # for days before the operator's first list
Job = Callable[[threading.Event], None]
"""Work for a thread of its own. It returns soon after the event is set."""


class Shelf:
    """One reading of the price lists, with all that is derived from it. A reload swaps it whole."""

    def __init__(self, settings: Settings) -> None:
        self.knowledge: Knowledge = open_knowledge(settings.data_dir, settings.pricelists)
        self._operator = settings.operator
        self._assistants: dict[Catalogue, Assistant] = {}
        operators = self.knowledge.on(today()).operators
        if self._operator and self._operator not in operators:
            known = ", ".join(sorted(operators))
            raise SettingsError(f"TARIFKO_OPERATOR must be one of {known}, not {self._operator!r}.")

    def catalogue(self, day: date) -> Catalogue:
        whole = self.knowledge.on(day)
        if self._operator is None:
            return whole
        return whole.only(self._operator) if self._operator in whole.operators else _NO_LISTS

    def assistant(self, day: date) -> "Assistant":
        catalogue = self.catalogue(day)
        if catalogue not in self._assistants:
            from bot.assistant import Assistant

            self._assistants[catalogue] = Assistant(catalogue, recognised=self.knowledge.on(day))
        return self._assistants[catalogue]


class Services:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._stopping = threading.Event()
        self._threads: list[threading.Thread] = []

    @cached_property
    def shelf(self) -> Shelf:
        return Shelf(self.settings)

    @cached_property
    def storage(self) -> Storage:
        return open_storage(
            self.settings.data_dir,
            redis_url=self.settings.redis_url,
            secret=self.settings.secret,
            conversation_lifetime=timedelta(hours=self.settings.conversation_hours),
            transcript_lifetime=timedelta(days=self.settings.transcript_days),
        )

    @cached_property
    def limiter(self) -> Limiter:
        return Limiter(self.settings.redis_url)

    def catalogue(self, day: date | None = None) -> Catalogue:
        """The price lists in force on that day, or today, narrowed to `TARIFKO_OPERATOR`."""
        return self.shelf.catalogue(day or today())

    def assistant(self, day: date | None = None) -> "Assistant":
        return self.shelf.assistant(day or today())

    def chat(self, day: date | None = None, shelf: Shelf | None = None) -> "Chat":
        return self._chat_with((shelf or self.shelf).assistant(day or today()))

    @cached_property
    def _chat_with(self) -> "Callable[[Assistant], Chat]":
        from bot.chat import Chat  # once: a repeated import is not free

        return partial(Chat, storage=self.storage)

    def open(self) -> None:
        """Make what requests must share, so that a fault shows at the start and no two threads race."""
        _ = self.limiter, self.shelf, self.storage

    def prepare_languages(self) -> None:
        """Load what depends on no price list."""
        from bot.assistant import load_languages

        load_languages()

    def prepare(self) -> None:
        """Make all that forked workers may share. That leaves out storage, with its open connections."""
        _ = self.limiter, self.assistant()

    def reload(self) -> None:
        """Read the price lists again. Requests use the old ones until the new are wholly ready."""
        shelf = Shelf(self.settings)
        shelf.assistant(today())
        self.shelf = shelf

    def in_background(self, name: str, job: Job) -> None:
        thread = threading.Thread(target=job, args=(self._stopping,), name=name, daemon=True)
        self._threads.append(thread)
        thread.start()

    def close(self) -> None:
        """Stop the background jobs, and wait while each finishes what it has begun."""
        self._stopping.set()
        for thread in self._threads:
            thread.join()
