TRACES: dict[tuple[str, str | None], object]
