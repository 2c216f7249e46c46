"""What every subcommand has in common: checked settings, and faults told without a traceback."""

import logging
from collections import UserDict
from pkgutil import resolve_name
from typing import Any

import click

from bot.services import Services
from bot.settings import Settings, SettingsError, misspelt_variables
from bot.storage import StorageUnavailableError
from knowledge import PriceListError

_TOLD_BELOW = logging.NullHandler()  # else a storage fault is printed twice: as logged, and as raised


class ImportedOnUse(UserDict[str, Any]):
    """Commands by name, given as `module:attribute`. Each starts sooner without the others' imports."""

    def __getitem__(self, name: str) -> Any:
        return resolve_name(self.data[name])


class Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for warning in misspelt_variables():
            click.echo(f"Warning: {warning}", err=True)
        logging.getLogger("bot.storage").addHandler(_TOLD_BELOW)
        try:
            ctx.obj = Services(Settings.from_environment())
            return super().invoke(ctx)
        except (SettingsError, PriceListError, StorageUnavailableError) as error:
            raise click.ClickException(str(error)) from error
