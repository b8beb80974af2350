"""The statistics of the model itself, without a sample's noise."""
