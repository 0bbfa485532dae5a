"""The equations of motion compiled by the Taylor engine: one step, and the loop around it."""
