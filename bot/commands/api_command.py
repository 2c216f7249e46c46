"""A command that shares a route's code, and so meets the API's refusals."""

from typing import Any

import click
from marshmallow import ValidationError

from bot.api.problems import Problem, field_errors


class ApiCommand(click.Command):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except Problem as problem:
            raise click.UsageError(problem.detail) from problem
        except ValidationError as error:
            faults = field_errors(error)
            raise click.UsageError("\n".join(f"{field}: {message}" for field, message in faults)) from error
