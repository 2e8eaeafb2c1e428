"""The one error that means bad input; the command line turns it into exit status 2."""


class InputError(ValueError):
    """A value breaks a rule or passes a stated limit. The message names both, in one line.

    The commands print that line and exit with status 2.

    >>> try:
    ...     Algorithm(n=0, lam=10)
    ... except InputError as error:
    ...     print(error)
    n = 0: must be an integer from 1 to 1e+15
    """
