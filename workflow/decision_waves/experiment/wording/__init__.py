"""What was found and how, in words."""
