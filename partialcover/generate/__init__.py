"""Making instances: named families, and the cases that other programs are tested on."""
