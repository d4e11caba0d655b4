"""What each result has to say, as tables, documents and pictures."""
