"""What each rule does. A job is a function of its settings, inputs and outputs alone."""
