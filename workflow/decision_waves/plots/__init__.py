"""Panel functions, a module for each family of figures. `decision_waves.panels` is public."""
