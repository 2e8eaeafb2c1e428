"""The one error that means bad input; the command line turns it into exit status 2."""


class InputError(ValueError):
    """A value breaks a rule or passes a stated limit. The message names both, in one line."""
