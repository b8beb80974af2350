"""The paper's checkable statements, and the rule that judges them."""
