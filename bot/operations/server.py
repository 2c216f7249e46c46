"""The production server: Granian, with workers forked from a parent that has loaded the price lists."""

import gc
import multiprocessing
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from wsgiref.types import WSGIApplication

from flask import Flask
from granian.constants import HTTPModes, Interfaces
from granian.server import Server

from bot.operations import logs, metrics
from bot.operations.refusals import hearing_out
from bot.operations.standby import Standby
from bot.services import Services
from bot.settings import Settings, SettingsError, variable
from knowledge import PriceListError, open_knowledge

SHUTDOWN_SECONDS = 20
GC_THRESHOLD = 10_000  # objects; at the default of 700, a comparison is held up by several collections


def check_address(host: str, port: int) -> str:
    """The host's address. Raises OSError if the port is taken, which Granian would silently share."""
    family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
    socket.create_server(address[:2], family=family).close()
    return str(address[0])


def serve(
    services: Services,
    build_app: Callable[[Services], Flask],
    *,
    address: str,
    port: int,
    workers: int,
    threads: int,
) -> None:
    """Serve until SIGTERM or SIGINT, then let requests and background jobs finish."""
    _open_data_dir(services.settings, port)
    # Workers inherit the loaded lists: they share that memory, and a replacement for one that died can
    # start even while the files on disk are faulty. Frozen objects are spared every garbage collection.
    multiprocessing.set_start_method("fork", force=True)
    gc.disable()
    with _building_knowledge(services.settings):
        services.prepare_languages()
    services.prepare()
    gc.freeze()
    gc.set_threshold(GC_THRESHOLD)
    gc.enable()
    sys.setswitchinterval(0.001)  # so that a short request soon gets its turn beside a long one

    def start_worker() -> WSGIApplication:
        _relay_signals()
        threading.Thread(target=_close_at_exit, args=(services,), name="closer").start()
        services.in_background("log", logs.output.keep_flushing)
        application = hearing_out(build_app(services))
        # With Redis even a short request waits on the network, and another thread can use that time.
        return application if services.settings.redis_url else Standby(application)

    Server(
        "tarifko",
        address=address,
        port=port,
        interface=Interfaces.WSGI,
        http=HTTPModes.http1,
        websockets=False,
        workers=workers,
        blocking_threads=threads,
        respawn_failed_workers=True,
        respawn_interval=0,
        workers_kill_timeout=SHUTDOWN_SECONDS,
        log_dictconfig=logs.CONFIGURATION,
    ).serve(target_loader=start_worker, wrap_loader=False)


def _open_data_dir(settings: Settings, port: int) -> None:
    """Here a fault is one clear message. In the workers it would be a loop of crashes."""
    try:
        metrics.share_between_workers(settings.data_dir / "metrics" / str(port))
    except OSError as error:
        cause = f"{settings.data_dir}: {error.strerror}"
        raise SettingsError(
            f"{variable('data_dir')} must be a folder that can be written. {cause}."
        ) from error
    with ThreadPoolExecutor(1) as thread:  # its connection ends with it: none may cross a fork
        thread.submit(lambda: Services(settings).storage).result()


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


def _relay_signals() -> None:
    """Have a worker's stop handler called exactly once, from a thread that waits for nothing else.

    After Ctrl+C a worker gets two signals: the terminal's and its parent's. Granian's handler may deadlock
    on the second, and never runs if the kernel picks another thread than the main one.
    """
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})  # later threads inherit this
    inherited = signal.getsignal(signal.SIGTERM)

    def relay() -> None:
        number = signal.sigwait({signal.SIGTERM})  # the parent sends it after a SIGINT too
        while (handler := signal.getsignal(signal.SIGTERM)) is inherited or not callable(handler):
            time.sleep(0.1)  # the worker is still starting
        handler(number, None)

    threading.Thread(target=relay, name="signals", daemon=True).start()


def _close_at_exit(services: Services) -> None:
    # A forked worker runs no `atexit` hook, but it does wait for its threads.
    threading.main_thread().join()
    services.close()
