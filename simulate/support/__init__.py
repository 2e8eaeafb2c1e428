"""What both packages need and have once: the input error, text files, atomic writing, checkpoints, workers."""
