"""The production server: Granian, with workers forked from a parent that has loaded the price lists."""

import signal
import sys
import threading
import time
from contextlib import suppress
from wsgiref.types import WSGIApplication

from granian.constants import HTTPModes, Interfaces
from granian.server import Server

from bot.application import build_app
from bot.operations import logs
from bot.operations.refusals import hearing_out
from bot.operations.standby import Standby
from bot.services import Services
from bot.storage import StorageUnavailableError

SHUTDOWN_SECONDS = 20


def serve(services: Services, *, address: str, port: int, workers: int, threads: int) -> None:
    """Serve until SIGTERM or SIGINT, then let requests and background jobs finish."""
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
    with suppress(StorageUnavailableError):
        services.storage.close()  # as the last to have it open, which leaves the SQLite file whole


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
