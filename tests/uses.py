"""Short ways to write usage."""

from rating.model import Use

GB = 1024


def call(minutes=0, seconds=0, **where):
    return Use(service="call", amount=minutes * 60 + seconds, **where)


def incoming(minutes=0, seconds=0, **where):
    return Use(service="incoming_call", amount=minutes * 60 + seconds, **where)


def sms(messages, **where):
    return Use(service="sms", amount=messages, **where)


def data(megabytes, **where):
    return Use(service="data", amount=megabytes, **where)


def codes(result):
    return [note.code for note in result.notes]


def bought(purchases):
    return {option.id: count for option, count in purchases}


def outcome(result):
    """The total if it is whole, else the status."""
    return str(result.total) if result.status == "priced" else result.status
