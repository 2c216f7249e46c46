"""`tarifko keys`."""

from datetime import UTC, datetime

import click

from bot.services import Services

LONGEST_NAME = 100


@click.group()
def keys() -> None:
    """Create, list and revoke API keys."""


@keys.command()
@click.argument("name")
@click.pass_obj
def create(services: Services, name: str) -> None:
    """Make a key for NAME, such as a team or a system, and print it."""
    if not (name.strip() and name.isprintable() and len(name) <= LONGEST_NAME):
        raise click.BadParameter(f"must be 1 to {LONGEST_NAME} printable characters.", param_hint="NAME")
    key, secret = services.storage.keys.create(name.strip())
    click.echo(f"Key {key.id} is made. Keep it now: only its hash is stored.", err=True)
    click.echo(secret)


@keys.command("list")
@click.pass_obj
def list_keys(services: Services) -> None:
    """Show each key's id, the day it was made, and its name."""
    known = services.storage.keys.all()
    for key in known:
        click.echo(f"{key.id}  {datetime.fromtimestamp(key.created_at, UTC):%Y-%m-%d}  {key.name}")
    if not known:
        click.echo("There are no keys. Make one with: tarifko keys create NAME", err=True)


@keys.command()
@click.argument("key_id", metavar="ID")
@click.pass_obj
def revoke(services: Services, key_id: str) -> None:
    """End the key with this ID, at once and on every server."""
    if not services.storage.keys.revoke(key_id):
        raise click.ClickException("No key has that id. See: tarifko keys list")
    click.echo(f"Key {key_id} is revoked.")
