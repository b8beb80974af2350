"""What the paper says: the parameters, the wave rule and the closed forms.

`Model` has the user's units. Everywhere else, here and in `density` and `engines`, beliefs are in
units of θ and times in θ²/D. The thresholds are then ±1, and the drift κ = αθ/D is all that counts.
"""
