"""Prints the tables."""

from typing import Iterable


def heading(title: str, columns: list[str]) -> None:
    print(f"\n{title}\n")
    row("graph", columns)
    print("|---" * (len(columns) + 1) + "|")


def row(name: str, cells: Iterable[str]) -> None:
    print("|", " | ".join([name, *cells]), "|", flush=True)
