"""JSON documents, and the plain text that stands in for one."""
