def __getattr__(name: str) -> None:
    """No sampler yet."""
    if name.startswith("__"):
        raise AttributeError(name)
