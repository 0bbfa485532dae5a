"""What the paper reports, and how our values are judged against it."""
