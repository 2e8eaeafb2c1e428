"""The verdict on one link, where the context may be a guess."""
