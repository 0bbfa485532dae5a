"""The config: its typed model and JSON schema, and the files that it is read from."""
