"""Results as JSON, for the routes and for the commands' `--json`. `bot.api.schemas` describes each shape."""
