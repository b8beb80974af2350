"""From the text that people save and type to one validated `Config`."""
