"""From what the checker verified to steps for a reader. Nothing here decides anything."""
