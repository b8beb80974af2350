"""The model, fitted to the lone trials and held against the groups."""
