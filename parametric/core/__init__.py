"""What every family of compensators has in common. Nothing here imports CAD or NumPy."""
