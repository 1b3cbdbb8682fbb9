"""What a browser tab holds: each page's draft, and the address that restores it."""
