"""How many proof steps a second the checker handles, on proofs that the solver found."""

import time

from dspcert import check_refutation, exact
from dspcert.instances import generate

LONG_PROOF = 2000


def main() -> None:
    print("| Instance | Steps | Steps a second |\n|---|---|---|")
    for family in ("class-3", "class-5", "class-8", "class-10"):
        for seed in range(6):
            instance = generate(family, 20, seed=seed)
            refutation = exact(instance, work_limit=2000).certificate.refutation
            if refutation is not None and len(refutation.steps) >= LONG_PROOF:
                began = time.perf_counter()
                check_refutation(instance, refutation)
                steps, seconds = len(refutation.steps), time.perf_counter() - began
                print(f"| {family}, seed {seed} | {steps:,} | {steps / seconds:,.0f} |")


if __name__ == "__main__":
    main()
