"""The step of `action.yml` that checks the model."""
