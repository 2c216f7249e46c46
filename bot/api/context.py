"""How a route finds the services."""

from flask import current_app

from bot.services import Services

EXTENSION = "tarifko"


def current() -> Services:
    """The services of the application that is handling this request."""
    services: Services = current_app.extensions[EXTENSION]
    return services
