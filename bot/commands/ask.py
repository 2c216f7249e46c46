"""`tarifko ask`: the assistant in a terminal. It stores nothing."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import click
from marshmallow import ValidationError

from bot.api.chat import check_context
from bot.api.presenters.turns import present_turn
from bot.api.schemas.chat import MessageSchema
from bot.commands.api_command import ApiCommand
from bot.commands.options import echo_json, json_option
from bot.replies.words import words_for
from bot.services import Services
from bot.turn import Turn
from knowledge.clock import today
from locales import DEFAULT_LANGUAGE, LANGUAGES


@click.command(cls=ApiCommand)
@click.argument("question", nargs=-1)
@click.option("--language", type=click.Choice(LANGUAGES), help="Default: that of the question.")
@click.option("--operator", help="The id of your operator.")
@click.option("--plan", help="The id of your plan.")
@click.option("--date", help="Use the price lists in force on this day, written as YYYY-MM-DD.")
@json_option
@click.pass_obj
def ask(services: Services, /, question: tuple[str, ...], as_json: bool, **given: str | None) -> None:
    """Ask in Bosnian or English. Without a question, hold a conversation, one line at a time.

    \b
    tarifko ask "cost of 10 min from Croatia to BiH on Pričaj M?"
    """
    context = MessageSchema().load(given, partial=True)
    day = context.pop("date", None) or today()
    catalogue = services.catalogue(day)
    check_context(catalogue, context.get("operator"), context.get("plan"))
    assistant = services.assistant(day)

    memory: Mapping[str, Any] = {}
    for text in [_checked(" ".join(question))] if question else _typed(context.get("language")):
        turn = assistant.respond(text, memory, today=day, **context)
        memory = turn.memory
        if as_json:
            echo_json(present_turn(catalogue, turn), indent=bool(question))
        else:
            _show(turn, in_conversation=not question)


def _checked(text: str) -> str:
    """Bytes that the terminal's encoding could not read become question marks."""
    message = MessageSchema().load({"text": text.encode(errors="replace").decode()})
    return str(message["text"])


def _typed(language: str | None) -> Iterator[str]:
    """The lines of standard input. One that is too long is refused, and the conversation goes on."""
    prompt = ""
    if sys.stdin.isatty() and sys.stdout.isatty():
        with suppress(ImportError):
            import readline  # noqa: F401 (importing it gives `input` editing and history)
        click.echo(words_for(language or DEFAULT_LANGUAGE).say("cli.welcome"))
        prompt = "> "
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            try:
                if text := input(prompt).strip():
                    yield _checked(text)
            except ValidationError as error:
                click.echo(f"Error: {error.messages_dict['text'][0]}", err=True)


def _show(turn: Turn, *, in_conversation: bool) -> None:
    click.echo(turn.text)
    if in_conversation or turn.status == "needs_input":
        for suggestion in turn.suggestions:
            click.secho(f"  · {suggestion}", dim=True)
    if in_conversation:
        click.echo()
