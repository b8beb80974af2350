"""Ways to play the model: exact, stepwise and summed, with their streams and buffers."""
