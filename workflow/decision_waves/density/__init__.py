"""The public density of an undecided agent's belief: its mesh, diffusion and passage times."""
