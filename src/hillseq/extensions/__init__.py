"""Our own questions, which the paper leaves open. Each has a package, and docs/beyond.md has the answers."""
