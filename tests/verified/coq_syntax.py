"""The arguments and verdicts of the extracted checker, written as Coq reads them."""


def number(value):
    return f"({value})" if value < 0 else str(value)


def listed(item):
    return lambda values: "[" + "; ".join(map(item, values)) + "]"


def record(name, *fields):
    def written(values):
        return "(" + " ".join([name, *[f(v) for f, v in zip(fields, values, strict=True)]]) + ")"

    return written


def variant(**constructors):
    return lambda term: record(term[0], *constructors.get(term[0], ()))(term[1:])


def pair(values):
    return f"({number(values[0])}, {number(values[1])})"


def optional(item):
    return variant(Some=[item])


numbers, pairs = listed(number), listed(pair)
bounds = listed(record("Bound", number, number, number))
step = variant(
    TallTaskStep=[number],
    MeasureStep=[pairs, pairs, bounds],
    CountStep=[numbers, numbers, listed(numbers), listed(numbers), bounds, number],
    OverloadStep=[number, number, numbers],
    PropagationStep=[bounds, numbers],
    GapStep=[number] * 3,
    TwinStep=[number] * 3,
)
refutation = record("Refutation", number, listed(step), optional(numbers), *[number] * 3, pairs)
instance = record("Instance", number, listed(record("Task", *[number] * 4)))
claims = record("Claims", instance, numbers, number, number, optional(pair))
verdict = variant(BadStep=[number])
