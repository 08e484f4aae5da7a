"""The Coq development, and the means to build it and to run what it defines."""
