"""What `dspcert pack`, `check` and `plot` do with a packing. This loads no finder."""

import argparse
import json

from dspcert.certificate.summary import describe_proof, labelled, percent
from dspcert.cli.arguments import read_and_tell
from dspcert.cli.claims import checking
from dspcert.cli.terminal import Status, complain
from dspcert.formats.files import write_atomically
from dspcert.formats.options import ReadOptions
from dspcert.formats.text import counted, printable
from dspcert.model import CheckError, InputError
from dspcert.model.decimals import short_text
from dspcert.paper.observation_24.packing import SquarePacking, check_packing

_FOR_SCHEDULES = (
    "starts", "max_peak", "time_limit", "work_limit", "output", "witness", "verified", "stages",
)  # fmt: skip


def summary(packing: SquarePacking) -> str:
    instance, unit = packing.instance, packing.instance.units.height_unit
    promise = "none was proved"
    if packing.is_optimal:
        promise = "optimal"
    elif packing.guarantee is not None:
        promise = f"height <= {packing.guarantee} x lower bound"
    width = short_text(instance.horizon * unit)
    rows = [
        ("instance", f"{counted(len(instance.tasks), 'square')}, in a strip of width {width}"),
        ("height", short_text(packing.height * unit)),
        ("lower bound", short_text(packing.lower_bound * unit)),
        ("gap", percent(packing.ratio - 1)),
        ("bound from", printable(describe_proof(instance, packing.refutation))),
        ("guarantee", promise),
    ]
    return "\n".join(labelled(name, text) for name, text in rows)


def save_picture(packing: SquarePacking, path: str) -> None:
    from dspcert.plot.observation_24 import packing_figure
    from dspcert.plot.rendering import picture_format, render

    kind = picture_format(path)
    write_atomically(path, render(packing_figure(packing), kind))


def _refuse_options(args: argparse.Namespace, names: tuple[str, ...]) -> None:
    for name in names:
        if (value := getattr(args, name, None)) is not None and value is not False:
            raise InputError(f"--{name.replace('_', '-')} is for schedules, and this is a packing")


def plot_saved(packing: SquarePacking, args: argparse.Namespace) -> int:
    _refuse_options(args, (*_FOR_SCHEDULES, "time_step", "height_unit"))
    with checking(args.result):
        check_packing(packing)
    save_picture(packing, args.picture)
    return Status.DONE


def check_saved(packing: SquarePacking, args: argparse.Namespace, options: ReadOptions) -> int:
    _refuse_options(args, _FOR_SCHEDULES)
    if args.instance is None and options != ReadOptions():
        raise InputError("the options for reading an instance need --instance")
    instance = None if args.instance is None else read_and_tell(args.instance, options).instance
    with checking(args.file):
        check_packing(packing, instance=instance)
        if instance is not None and instance.units != packing.instance.units:
            raise CheckError("the packing is for another instance: their units differ")
    verdict, reason = "holds", None
    if (ratio := args.max_ratio) is not None:
        holds = packing.height <= ratio * packing.lower_bound
        unit = packing.instance.units.height_unit
        height, bound = (short_text(n * unit) for n in (packing.height, packing.lower_bound))
        verdict = "holds" if holds else "not proved"
        reason = f"height {height} {'<=' if holds else '>'} {ratio} x lower bound {bound}"
    if args.json:
        report = {
            "valid": True,
            "verdict": verdict,
            "reason": reason,
            "height": packing.height,
            "lower_bound": packing.lower_bound,
            "is_optimal": packing.is_optimal,
            "ratio": str(packing.ratio),
            "guarantee": None if packing.guarantee is None else str(packing.guarantee),
        }
        print(json.dumps(report, indent=2))
    else:
        print(summary(packing))
        print(labelled("check", "passed: the squares lie apart, and the height and the bound hold"))
        if reason is not None:
            print(labelled("max ratio", f"{verdict}: {reason}"))
    if verdict == "holds":
        return Status.DONE
    complain(f"max ratio {verdict}: {reason}")
    return Status.DOES_NOT_HOLD
