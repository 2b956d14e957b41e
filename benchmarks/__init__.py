"""Times the command against baselines, on models that it builds."""
