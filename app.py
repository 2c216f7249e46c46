"""Wiring: the web application and the `tarifko` command."""

import click
from flask import Flask

from bot.api import problems, reference, status
from bot.api.bodies import MOST_BODY_BYTES
from bot.commands.group import Commands
from bot.commands.serve import serve_command
from bot.operations.envelope import Envelope
from bot.operations.reloading import Reloader
from bot.services import EXTENSION, Services
from bot.settings import Settings

BLUEPRINTS = (
    problems.blueprint,
    status.blueprint,
    reference.blueprint,
)


def create_app(settings: Settings | None = None) -> Flask:
    """The WSGI application. Without `settings`, they are read from the environment."""
    return _build_app(Services(settings or Settings.from_environment()))


def _build_app(services: Services) -> Flask:
    settings = services.settings
    services.open()
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MOST_BODY_BYTES
    app.extensions[EXTENSION] = services
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    app.wsgi_app = Envelope(app.wsgi_app, settings)  # type: ignore[method-assign]
    if settings.reload_seconds:
        services.in_background("reloader", Reloader(services).watch)
    return app


COMMANDS = (serve_command(_build_app),)


@click.group(cls=Commands, commands=COMMANDS)
@click.version_option(package_name="tarifko")
def main() -> None:
    """What a call, a text or a month costs on Bosnian mobile price lists."""


if __name__ == "__main__":
    main()
