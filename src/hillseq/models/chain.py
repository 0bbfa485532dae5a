"""What any Markov chain with coloured states predicts for the statistics that are measured on pulses."""

from dataclasses import dataclass

import numpy as np

from hillseq.sequences.spreading import variance


@dataclass(frozen=True)
class Chain:
    """The predictions are exact expectations for records of the given `lengths` that begin in `start`."""

    matrix: np.ndarray  # [n, m]: the probability to go from state m to state n
    colours: np.ndarray  # of each state
    start: np.ndarray  # the probability of each state at a record's first pulse

    def occupation(self, length: int) -> np.ndarray:
        """[place in the record, state]."""
        rows, power = self.start[None], self.matrix.T
        while len(rows) < length:
            rows, power = np.vstack([rows, rows @ power]), power @ power
        return rows[:length]

    def c_s(self, levels: np.ndarray, taus: np.ndarray, lengths: np.ndarray) -> np.ndarray:
        """The correlation factor over disjoint blocks, if each colour gives the signal its level."""
        f, occupation, reaching = levels[self.colours], self.occupation(lengths.max()), _reaching(lengths)
        first, second, spread = np.zeros(len(f)), np.zeros(len(f)), {}
        for tau in range(1, taus.max() + 1):  # ⟨Q⟩ and ⟨Q²⟩ over τ pulses, from each state
            later = first @ self.matrix
            first, second = f + later, f * f + 2 * f * later + second @ self.matrix
            if tau == 1 or tau in taus:
                blocks = reaching[tau - 1 :: tau]
                weights = blocks @ occupation[::tau][: len(blocks)]
                spread[tau] = variance(np.array([weights.sum(), weights @ first, weights @ second]))
        return np.array([spread[tau] / tau / spread[1] for tau in taus])

    def survival(self, colour: int, count: int, lengths: np.ndarray) -> np.ndarray:
        """P(τ) for τ = 0 .. count - 1."""
        occupation, reaching, inside = (
            self.occupation(lengths.max()),
            _reaching(lengths),
            self.colours == colour,
        )
        stays, P = inside.astype(float), []
        for tau in range(count):
            P.append(reaching[tau:] @ occupation[: len(reaching[tau:])] @ stays)
            stays = inside * (stays @ self.matrix)
        return np.array(P) / P[0]


def _reaching(lengths: np.ndarray) -> np.ndarray:
    """How many records have a pulse at each place."""
    return len(lengths) - np.cumsum(np.bincount(lengths))[:-1]
