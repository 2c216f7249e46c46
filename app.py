"""Wiring: the web application and the `tarifko` command."""

from functools import partial

import click
from flask import Flask

from bot.api import agents, bill_check, chat, lookups, prices, problems, reference, status
from bot.api.bodies import MOST_BODY_BYTES, BoundedRequest
from bot.api.shortcut import Shortcut
from bot.channels.sms import infobip, kannel
from bot.channels.startup import start_couriers
from bot.channels.viber import webhook as viber_webhook
from bot.channels.web import pages
from bot.commands.ask import ask
from bot.commands.bill_check import bill_check_command
from bot.commands.group import Commands
from bot.commands.keys import keys
from bot.commands.knowledge import knowledge
from bot.commands.prices import CALCULATIONS
from bot.commands.serve import serve_command
from bot.commands.viber import viber
from bot.operations.envelope import Envelope
from bot.operations.reloading import Reloader
from bot.operations.sweeping import keep_sweeping
from bot.services import EXTENSION, Services
from bot.settings import Settings

BLUEPRINTS = (
    problems.blueprint,
    prices.blueprint,
    bill_check.blueprint,
    chat.blueprint,
    lookups.blueprint,
    agents.blueprint,
    viber_webhook.blueprint,
    kannel.blueprint,
    infobip.blueprint,
    pages.blueprint,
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
    app.request_class = BoundedRequest
    app.config["MAX_CONTENT_LENGTH"] = MOST_BODY_BYTES
    app.extensions[EXTENSION] = services
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    app.wsgi_app = Envelope(Shortcut(app, services), settings)  # type: ignore[method-assign]
    if settings.reload_seconds:
        reloader = Reloader(services)
        reloader.check()  # a worker that replaces another inherits the lists of the server's start
        services.in_background("reloader", reloader.watch)
    services.in_background("sweeper", partial(keep_sweeping, services.storage))
    start_couriers(services)
    return app


COMMANDS = (
    serve_command(_build_app),
    ask,
    *CALCULATIONS,
    bill_check_command,
    keys,
    knowledge,
    viber,
)


@click.group(cls=Commands, commands=COMMANDS)
@click.version_option(package_name="tarifko")
def main() -> None:
    """What a call, a text or a month costs on Bosnian mobile price lists."""


if __name__ == "__main__":
    main()
