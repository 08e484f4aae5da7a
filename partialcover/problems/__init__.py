"""Views of an instance that the search and the layers above it share. No verdict rests on them."""
