"""The style and the parts that figures share."""
