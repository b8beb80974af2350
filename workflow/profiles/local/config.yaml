# envs/run selects this profile.
# The default scheduler starts a solver for every choice of jobs. That is slower, and the solver's
# Intel binary cannot run on Apple Silicon without Rosetta.
scheduler: greedy
