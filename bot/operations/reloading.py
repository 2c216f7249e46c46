"""Picking up changed price lists while the service runs."""

import logging
import threading

from bot.operations import metrics
from bot.services import Services
from bot.settings import SettingsError
from knowledge import PriceListError
from knowledge.sources import Sources

log = logging.getLogger(__name__)


class Reloader:
    def __init__(self, services: Services) -> None:
        self._services = services
        self._sources = Sources(services.settings.pricelists)
        self._refused: str | None = None  # the fingerprint of files that proved faulty

    def watch(self, stopping: threading.Event) -> None:
        while not stopping.wait(self._services.settings.reload_seconds):
            self.check()

    def check(self) -> None:
        """Load the lists if their files have changed. Faulty ones are tried once, and the old stay."""
        if not self._services.shelf.knowledge.is_stale():
            self._refused = None
            return
        fingerprint = self._sources.fingerprint()
        if fingerprint == self._refused:
            return
        try:
            self._services.reload()
        except Exception as error:  # whatever it is, the next change to the files must still be noticed
            self._refused = fingerprint
            fault = str(error) if isinstance(error, PriceListError | SettingsError) else None
            message = "changed price lists refused, the old ones stay"
            log.error(message, extra={"fault": fault}, exc_info=fault is None)
            metrics.count_reload("refused")
        else:
            self._refused = None
            log.info("price lists reloaded")
            metrics.count_reload("loaded")
