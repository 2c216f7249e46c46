"""What the server's parent loads before it forks the workers.

They share that memory, and a replacement for one that died can start even while the files on disk are faulty.
"""

import gc
import multiprocessing
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from bot.operations import metrics
from bot.services import Services
from bot.settings import Settings, SettingsError, variable
from knowledge import PriceListError, open_knowledge

GC_THRESHOLD = 10_000  # objects; at the default of 700, a comparison is held up by several collections


@contextmanager
def preloading(services: Services, port: int) -> Iterator[None]:
    """The block runs while the knowledge base is built. After it, all is ready to be forked."""
    multiprocessing.set_start_method("fork", force=True)
    _open_data_dir(services.settings, port)
    gc.disable()  # nearly all that is made now is kept
    try:
        with _building_knowledge(services.settings):
            yield
            services.prepare_languages()
        services.prepare()
        gc.freeze()
        gc.set_threshold(GC_THRESHOLD)
    finally:
        gc.enable()


def _open_data_dir(settings: Settings, port: int) -> None:
    """Here a fault is one clear message. In the workers it would be a loop of crashes."""
    try:
        metrics.share_between_workers(settings.data_dir / "metrics" / str(port))
    except OSError as error:
        cause = f"{settings.data_dir}: {error.strerror}"
        raise SettingsError(
            f"{variable('data_dir')} must be a folder that can be written. {cause}."
        ) from error
    Services(settings).storage.close()  # no connection may cross a fork


@contextmanager
def _building_knowledge(settings: Settings) -> Iterator[None]:
    """Meanwhile and on another core, which also keeps the build's libraries out of the workers' memory."""

    def build() -> None:
        with suppress(PriceListError, KeyboardInterrupt):  # the parent meets them too, and tells
            open_knowledge(settings.data_dir, settings.pricelists)

    builder = multiprocessing.Process(target=build, daemon=True)
    builder.start()
    yield
    builder.join()
