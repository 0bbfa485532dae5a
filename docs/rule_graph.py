"""Snakemake's rule graph, with rules of a kind drawn as one. To redraw it, with Graphviz installed:

envs/run snakemake all article --forceall --rulegraph |
    envs/run python docs/rule_graph.py | dot -Tsvg > docs/rules.svg
"""

import re
import sys

KINDS = {
    "kernel": r"kernel|grid_kernel",
    "islands, and orbits near them": r"islands|island_centres|trapped_orbits|oval_jump|action_steps",
    "the slow limit, and its tests": r"capture_theory|predict_case|drive_case",
    "shard_*, simulate_*": r"(shard|simulate)_.*",
    "billiards": r".*billiard.*",
    "fig01 … fig13, and other figures": r"fig\d\d|mismatch_.*|markov|sensitivity|sticky_orbit",
    "appendix_d, claims, and other tables": r"appendix_d|claims|sensitivity_table|markov_test|.*_freeze",
    "measure_*, beyond_*": r"(measure|beyond)_.*",
    "reconstruction_*": r"reconstruction_.*|missed_crossing",
}


def edges(dot: str) -> list[tuple[str, str]]:
    kind = {
        number: next((name for name, rules in KINDS.items() if re.fullmatch(rules, rule)), rule)
        for number, rule in re.findall(r'(\d+)\[label = "(\w+)"', dot)
    }
    pairs = {(kind[first], kind[then]) for first, then in re.findall(r"(\d+) -> (\d+)", dot)}
    return sorted((first, then) for first, then in pairs if then not in (first, "all"))


if __name__ == "__main__":
    print("digraph rules {")
    print('node [shape=box, style=rounded, fontname="sans-serif", fontsize=11]; edge [color=grey50]')
    for first, then in edges(sys.stdin.read()):
        print(f'"{first}" -> "{then}"')
    print("}")
