"""Arguments in, one library call, output out. Heavy imports wait until a command runs."""
