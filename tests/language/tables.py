def table(language, rows):
    """Rows of `text | another text => expected` as test parameters."""
    cells = [row.split("=>") for row in rows.strip().splitlines()]
    return [
        (language, text.strip(), expected.strip()) for texts, expected in cells for text in texts.split("|")
    ]
