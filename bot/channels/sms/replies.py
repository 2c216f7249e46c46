"""Answers a text message. A number picks a choice, and one word asks for the rest of the last reply."""

from functools import cache

from bot.channels import gateway
from bot.channels.sms import pages
from bot.channels.sms.gsm import to_gsm
from bot.language.folding import fold
from bot.replies.words import words_for
from bot.services import Services
from bot.storage import Conversation
from locales import LANGUAGES


def reply_to(services: Services, conversation: Conversation, text: str) -> gateway.Reply:
    choices = conversation.state.get("choices", ())
    command = fold(text).strip(' \t\r\n.,!?()"')
    if language := _languages_by_word_for_more().get(command):
        return _continue(gateway.speaking(conversation, language), text)
    question = {str(number): choice for number, choice in enumerate(choices, 1)}.get(command, text)
    turn = gateway.turn_for(services, conversation, question)
    page = pages.first_page(turn)
    if gateway.is_unread(turn):
        state = {"rest": conversation.state.get("rest", ()), "choices": choices}
    else:
        state = {"rest": page.rest, "choices": pages.choices_of(turn)}
    return gateway.Reply(turn, question, page.text, state)


def _continue(conversation: Conversation, text: str) -> gateway.Reply:
    turn = gateway.notice(conversation, "more", "answered")  # its text says that there is no more
    page = pages.next_page(conversation.state.get("rest") or [to_gsm(turn.text)], turn.language)
    state = {"rest": page.rest, "choices": conversation.state.get("choices", ())}
    return gateway.Reply(turn, text, page.text, state)


@cache
def _languages_by_word_for_more() -> dict[str, str]:
    return {
        word: language
        for language in LANGUAGES
        for word in fold(words_for(language).say("channel.more.words")).split()
    }
