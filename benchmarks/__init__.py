"""Speed and memory: `python run.py benchmark [name ...]`."""
