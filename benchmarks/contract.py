"""The default contract at ratio 2: what it catches, and how long it takes.

python benchmarks/contract.py
"""

from collections.abc import Callable, Iterable
from time import process_time

from dspcert import Instance, two_approx
from dspcert.testing import ContractViolation, hold_to_contract

FAULTS: dict[str, Callable[[Instance], bool]] = {
    "never": lambda _: False,
    "above 30 tasks": lambda i: len(i.tasks) > 30,
    "on equal tasks": lambda i: len(i.tasks) > 1 == len(set(i.tasks)),
    "on more than six equal tasks": lambda i: len(i.tasks) > 6 and len(set(i.tasks)) == 1,
    "on heights past 2^53": lambda i: max(i.heights, default=0) > 2**53,
    "on widths past 2^53": lambda i: max(i.widths, default=0) > 2**53,
}


def wrong_if(is_wrong: Callable[[Instance], bool]) -> Callable[[Instance], Iterable[int]]:
    return lambda i: i.earliest if is_wrong(i) else two_approx(i).starts


def main() -> None:
    for name, is_wrong in FAULTS.items():
        began = process_time()
        try:
            outcome = f"held on {hold_to_contract(wrong_if(is_wrong), max_ratio=2).examples:,}"
        except ContractViolation as failure:
            outcome = f"caught, and shrunk to {len(failure.instance.tasks)} tasks"
        print(f"wrong {name}: {outcome}, in {process_time() - began:.1f} CPU seconds")


if __name__ == "__main__":
    main()
