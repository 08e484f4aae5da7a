"""Testing other programs against certified answers."""
