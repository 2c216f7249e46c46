"""Starts a courier for each channel that is on and answers through the outbox."""

from bot.channels.courier import Courier, Send
from bot.channels.sms.infobip_client import InfobipClient
from bot.channels.viber.client import ViberClient
from bot.services import Services


def start_couriers(services: Services) -> None:
    settings = services.settings
    senders: dict[str, Send] = {}
    if settings.viber_token:
        senders[ViberClient.CHANNEL] = ViberClient(settings.viber_url, settings.viber_token).send
    if settings.infobip_url and settings.infobip_api_key:
        senders[InfobipClient.CHANNEL] = InfobipClient(settings.infobip_url, settings.infobip_api_key).send
    for channel, send in senders.items():
        services.in_background(f"{channel}-courier", Courier(services.storage.outbox, channel, send).run)
