"""Progress of long work, as lines that read well on a terminal and in a log."""

import sys
import time


class Progress:
    """Call with the fraction done; at most one line goes to stderr every `interval` seconds."""

    def __init__(self, label: str, interval: float = 5.0) -> None:
        self.label, self.interval = label, interval
        self.started = self.last = time.monotonic()

    def __call__(self, fraction: float) -> None:
        now = time.monotonic()
        if now - self.last >= self.interval and fraction > 0:
            self.last = now
            left = (now - self.started) * (1 - fraction) / fraction
            print(f"{self.label}: {fraction:.0%}, about {left:.0f} s left", file=sys.stderr, flush=True)
