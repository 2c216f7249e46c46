"""`tarifko viber`."""

import click

from bot.channels.provider import ProviderError
from bot.channels.viber.client import ViberClient
from bot.services import Services

ROUTE = "/v1/channels/viber"


@click.group()
def viber() -> None:
    """Tell Viber where to send the bot's messages."""


@viber.command()
@click.argument("url")
@click.pass_obj
def register(services: Services, url: str) -> None:
    """Register the service at URL, its public HTTPS address. It must be running: Viber calls it to check."""
    if not url.startswith("https://"):
        raise click.BadParameter("Viber takes only an https:// address.", param_hint="URL")
    webhook = url.rstrip("/").removesuffix(ROUTE) + ROUTE
    _set_webhook(services, webhook)
    click.echo(f"Viber now sends messages to {webhook}")


@viber.command()
@click.pass_obj
def unregister(services: Services) -> None:
    """Stop Viber from sending messages."""
    _set_webhook(services, "")
    click.echo("Viber no longer sends messages.")


def _set_webhook(services: Services, url: str) -> None:
    settings = services.settings
    if not settings.viber_token:
        raise click.ClickException("Set TARIFKO_VIBER_TOKEN to the bot's token first.")
    try:
        ViberClient(settings.viber_url, settings.viber_token).set_webhook(url)
    except ProviderError as error:
        raise click.ClickException(f"Viber did not take the change: {error}.") from error
