"""Text messages: the short form of a reply, and the two gateways that carry it."""
