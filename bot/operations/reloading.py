"""Picking up changed price lists while the service runs."""

import logging
import threading

from bot.operations import metrics
from bot.services import Services
from bot.settings import SettingsError
from knowledge import PriceListError

log = logging.getLogger(__name__)


class Reloader:
    def __init__(self, services: Services) -> None:
        self._services = services
        self._last_fault = ""

    def watch(self, stopping: threading.Event) -> None:
        while not stopping.wait(self._services.settings.reload_seconds):
            try:
                self.check()
            except Exception:  # the next change to the files must still be noticed
                log.exception("reloading the price lists failed")
                metrics.count_reload("refused")

    def check(self) -> None:
        """Load the lists if their files have changed. Faulty ones are reported once, and the old stay."""
        if not self._services.shelf.knowledge.is_stale():
            self._last_fault = ""
            return
        try:
            self._services.reload()
        except (PriceListError, SettingsError) as error:
            if str(error) != self._last_fault:
                self._last_fault = str(error)
                log.error("changed price lists refused, the old ones stay", extra={"fault": str(error)})
                metrics.count_reload("refused")
        else:
            self._last_fault = ""
            log.info("price lists reloaded")
            metrics.count_reload("loaded")
