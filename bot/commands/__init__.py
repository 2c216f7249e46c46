"""The subcommands of `tarifko`. One that takes `@click.pass_obj` gets the shared `Services`."""
