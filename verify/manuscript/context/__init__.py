"""What the text assumes and defines at each link, and so what there is to check."""
