"""The catalogue of figures: what each one reads and draws."""
