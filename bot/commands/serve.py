"""`tarifko serve`."""

import socket

import click

from bot.operations.preloading import preloading
from bot.services import Services


@click.command(context_settings={"show_default": True})
@click.option("--host", default="127.0.0.1", help="The address to listen on.")
@click.option("--port", default=8000, type=click.IntRange(1, 65535), help="The port to listen on.")
@click.option("--workers", default=1, type=click.IntRange(1, 256), help="Processes: one for each core.")
@click.option("--threads", default=2, type=click.IntRange(1, 256), help="Threads in each worker.")
@click.pass_obj
def serve(services: Services, host: str, port: int, workers: int, threads: int) -> None:
    """Run the API, the chat page and the channels on a production server."""
    address = _free_address(host, port)
    with preloading(services, port):
        from bot.operations import server  # Flask, Granian and every route, while the lists are built
    server.serve(services, address=address, port=port, workers=workers, threads=threads)


def _free_address(host: str, port: int) -> str:
    """The host's address. A port that is taken is refused here, since Granian would silently share it."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        socket.create_server(address[:2], family=family).close()
    except OSError as error:
        raise click.ClickException(f"Cannot listen on {host}:{port}: {error.strerror}.") from error
    return str(address[0])
