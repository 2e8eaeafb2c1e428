"""The finite random variables and processes on which the general tools of Section 3 are tried."""
