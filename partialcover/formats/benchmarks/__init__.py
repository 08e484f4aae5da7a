"""The formats of public benchmarks, such as OR-Library and PACE, and our plain format."""
