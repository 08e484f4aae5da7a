"""What every layer uses: numbers, messages, text, JSON and the time limit."""
