"""The paper's checkable statements, each measured on our data and on surrogate data without the effect."""
