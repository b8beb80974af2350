"""What the paper says: the parameters, the wave rule and the closed forms.

`Model` has the user's units. Everywhere else, here and in `density` and `engines`, beliefs are in
units of θ and times in θ²/D. The thresholds are then ±1, and the drift κ = αθ/D is all that counts.

The two options are symmetric: thresholds are ±θ, drifts ±α, and beliefs start at 0. To relax that:

| Place | What it assumes |
| --- | --- |
| `waves.py`, and the engines' waves and steps | Thresholds at ±1; silence says nothing in round 0 |
| `theory.py`, `Model`'s closed forms | A source midway between the bounds; p− is p+ mirrored |
| `density/` | One driftless q serves both worlds; bounds 2θ apart; round 0's masses are mirrored |
| `engines/exact.py`, `expected_values/round_zero.py` | A first choice is independent of its time |
| `expected_values/mirror_images.py` | An image has the same times; H+ and H− are equally likely |
| `statistics/` | A tie leaves S at ±θ; wave 1 tips those on the first decider's side of 0 |
"""
