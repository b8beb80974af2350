"""The web page: its replays, its grid of values, and its templates."""
