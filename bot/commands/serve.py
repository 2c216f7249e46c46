"""`tarifko serve`."""

from collections.abc import Callable

import click
from flask import Flask

from bot.services import Services


def serve_command(build_app: Callable[[Services], Flask]) -> click.Command:
    @click.command(context_settings={"show_default": True})
    @click.option("--host", default="127.0.0.1", help="The address to listen on.")
    @click.option("--port", default=8000, type=click.IntRange(1, 65535), help="The port to listen on.")
    @click.option("--workers", default=1, type=click.IntRange(1, 256), help="Processes: one for each core.")
    @click.option("--threads", default=2, type=click.IntRange(1, 256), help="Threads in each worker.")
    @click.pass_obj
    def serve(services: Services, host: str, port: int, workers: int, threads: int) -> None:
        """Run the API, the chat page and the channels on a production server."""
        from bot.operations import server  # only this command needs Granian

        try:
            address = server.check_address(host, port)
        except OSError as error:
            raise click.ClickException(f"Cannot listen on {host}:{port}: {error.strerror}.") from error
        server.serve(services, build_app, address=address, port=port, workers=workers, threads=threads)

    return serve
