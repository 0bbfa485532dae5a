"""What the integration loops share: their threads, their buffers, and their names in the disk cache."""
