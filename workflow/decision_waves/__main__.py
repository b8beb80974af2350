"""`python -m decision_waves`."""

from decision_waves.cli.main import main

main()
