"""Wiring: the web application and the `tarifko` command."""

import click
from flask import Flask

from bot.api import problems
from bot.api.bodies import MOST_BODY_BYTES
from bot.commands.group import Commands
from bot.services import EXTENSION, Services
from bot.settings import Settings

BLUEPRINTS = (problems.blueprint,)


def create_app(settings: Settings | None = None) -> Flask:
    """The WSGI application. Without `settings`, they are read from the environment."""
    services = Services(settings or Settings.from_environment())
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MOST_BODY_BYTES
    app.extensions[EXTENSION] = services
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app


@click.group(cls=Commands)
@click.version_option(package_name="tarifko")
def main() -> None:
    """What a call, a text or a month costs on Bosnian mobile price lists."""


if __name__ == "__main__":
    main()
