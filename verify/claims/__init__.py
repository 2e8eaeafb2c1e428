"""What a claim is and how it is judged. Nothing here knows a particular paper."""
