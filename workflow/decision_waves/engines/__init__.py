"""Playing groups: one loop of rounds, and the pieces that it is given.

`rounds.py` has the loop. It takes two pieces:

- an engine, which says how long the wait for a decision is and how many agents a wave tips
  (`exact.py`, `stepwise.py`, `leaping.py`);
- a way of watching, which says what agents see of one another, and when (`watching.py`,
  `looking.py`).

`player.py` picks the two, and `simulation.py` plays a request's runs with them.
"""
