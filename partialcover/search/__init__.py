"""The search for covers and bounds. All of it is untrusted: it only proposes certificates."""
