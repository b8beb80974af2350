"""The statistics of the model itself, without a sample's noise. See docs/expected_values.md.

| File | Its part of the method |
| --- | --- |
| `expectation.py` | The entry point, which shares the statistics out between the next two |
| `uniform_groups.py` | Sums round 0, then plays resets until the margins are met |
| `whole_runs.py` | For all else: weighs whole runs against their mirror images |
| `summable.py` | The statistics for which the first of those is known to be right |
| `first_times.py` | The quadrature over the time of the first decision |
| `round_zero.py` | Every way that round 0 can end, with its probability |
| `binomial_outcomes.py` | The numbers of deciders in one wave that must be told apart |
| `resets.py` | Runs played on from resets, which are drawn in strata |
| `mirror_images.py` | The weights of a run and of its image |
| `summed_ends.py` | Statistics of those ends with any played runs, and the quadrature's error |
| `first_decisions.py` | The first decision of a whole run, drawn given its choice |
| `reset_beliefs.py` | A few drawn beliefs that stand for a reset's undecided agents |
"""
