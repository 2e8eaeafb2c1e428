"""The rules of inference. Each takes its choices as arguments, and none of them searches."""
