"""The most that one itemised bill may hold."""

MEBIBYTE = 1024 * 1024

MOST_FILE_BYTES = 20 * MEBIBYTE
MOST_UNPACKED_BYTES = 128 * MEBIBYTE  # of a workbook, which is a zip archive
MOST_LINES = 200_000
MOST_COLUMNS = 100
MOST_MONTHS = 36
MOST_EXPLAINED_ROWS = 2000  # any further rows that differ are listed without their arithmetic
HEADER_WITHIN_ROWS = 50
LONGEST_CELL = 200  # that is understood; a longer one may still stand in a column that is not read

MOST_SECONDS = 24 * 3600  # of one row
MOST_MESSAGES = 10_000
MOST_MEGABYTES = 1024 * 1024
