"""Reading instances, models and answers in every supported format, and writing some of them."""
