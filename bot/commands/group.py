"""What every subcommand has in common: checked settings, and faults told without a traceback."""

import logging
from typing import Any

import click
from marshmallow import ValidationError

from bot.api.problems import Problem, field_errors
from bot.services import Services
from bot.settings import Settings, SettingsError, misspelt_variables
from bot.storage import StorageUnavailableError
from knowledge import PriceListError

_TOLD_BELOW = logging.NullHandler()  # else a storage fault is printed twice: as logged, and as raised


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
        except Problem as problem:
            raise click.UsageError(problem.detail) from problem
        except ValidationError as error:
            faults = field_errors(error)
            raise click.UsageError("\n".join(f"{field}: {message}" for field, message in faults)) from error
