"""The formats of public benchmarks."""
