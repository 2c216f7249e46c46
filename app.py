"""Wiring: the web application and the `tarifko` command."""

from typing import TYPE_CHECKING

import click

from bot.commands.group import Commands, ImportedOnUse
from bot.services import Services
from bot.settings import Settings

if TYPE_CHECKING:
    from flask import Flask

COMMANDS = {
    "serve": "bot.commands.serve:serve",
    "ask": "bot.commands.ask:ask",
    "quote": "bot.commands.prices:quote",
    "bill": "bot.commands.prices:bill",
    "contract-change": "bot.commands.prices:contract_change",
    "compare": "bot.commands.prices:compare",
    "trip": "bot.commands.prices:trip",
    "budget": "bot.commands.prices:budget",
    "bill-check": "bot.commands.bill_check:bill_check_command",
    "keys": "bot.commands.keys:keys",
    "knowledge": "bot.commands.knowledge:knowledge",
    "viber": "bot.commands.viber:viber",
}


def create_app(settings: Settings | None = None) -> "Flask":
    """The WSGI application. Without `settings`, they are read from the environment."""
    from bot.application import build_app  # a command imports only what it needs

    return build_app(Services(settings or Settings.from_environment()))


@click.group(cls=Commands, commands=ImportedOnUse(COMMANDS))
@click.version_option(package_name="tarifko")
def main() -> None:
    """What a call, a text or a month costs on Bosnian mobile price lists."""


if __name__ == "__main__":
    main()
