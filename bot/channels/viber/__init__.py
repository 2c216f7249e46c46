"""Viber's REST Bot API: callbacks come in, and replies go out through the outbox."""
