"""The model itself: no result files and no plots. Internal, apart from `Model`.

Below `simulation`, beliefs are in units of θ and times in units of θ²/D. The thresholds are
then ±1, the diffusion coefficient is 1 and the drift is κ = αθ/D, the only parameter left.
"""
