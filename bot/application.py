"""The Flask application: its routes, the layers around them and its background jobs."""

from functools import partial

from flask import Flask

from bot.api import agents, bill_check, chat, lookups, prices, problems, reference, status
from bot.api.bodies import MOST_BODY_BYTES, BoundedRequest
from bot.api.context import EXTENSION
from bot.api.shortcut import Shortcut
from bot.channels.sms import infobip, kannel
from bot.channels.startup import start_couriers
from bot.channels.viber import webhook as viber_webhook
from bot.channels.web import pages
from bot.operations.envelope import Envelope
from bot.operations.reloading import Reloader
from bot.operations.sweeping import keep_sweeping
from bot.services import Services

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


def build_app(services: Services) -> Flask:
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
