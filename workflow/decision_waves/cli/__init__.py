"""The `decision-waves` command. Its flags are public; these modules are not."""
