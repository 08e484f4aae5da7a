"""Reading and writing graphs, and turning them into vertex cover, dominating set or multicut."""
