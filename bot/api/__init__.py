"""The HTTP API: routes, their schemas and their guards. No tariff logic lives here."""
