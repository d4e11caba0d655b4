"""Color expressions as text: the tools' spellings, and the tree that they are read into."""
