"""The tests of following, which need neither the model nor lone trials."""
