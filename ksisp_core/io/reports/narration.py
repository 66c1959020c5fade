"""A run in words."""

from collections.abc import Iterable, Mapping
from typing import TextIO

from ksisp_core.io.reports.documents import markdown
from ksisp_core.io.reports.report import Report
from ksisp_core.solving import Plan
from ksisp_core.tracing import Step


def write_steps(steps: Iterable[Step], out: TextIO, notes: Mapping[int, str] | None = None) -> None:
    """One line a step: its number, then its sentences, indented by the calls that it is inside."""
    for step in steps:
        depth = len({frame.fold for frame in step.frame.stack()}) - 1
        note = f"[{notes[step.number]}]" if notes and notes.get(step.number) else ""
        words = " ".join(f"{step.sentence} {step.detail} {note}".split())
        out.write(f"{step.number:>5}  {'  ' * depth}{words}\n")


def write_steps_markdown(
    plan: Plan, steps: Iterable[Step], out: TextIO, notes: Mapping[int, str] | None = None, title: str = ""
) -> None:
    """A list of the steps, under a heading for each call. A `title` stands in place of the plan's question."""
    report, heading = Report(plan, ()), None
    out.write(f"# {markdown(title)}\n" if title else f"# {markdown(report.title)}\n\n{markdown(report.origin)}\n")
    for step in steps:
        if (call := " › ".join(step.breadcrumb)) != heading:
            heading = call
            out.write(f"\n## {markdown(call or plan.method.title)}\n\n")
        out.write(f"- **Step {step.number}.** {markdown(f'{step.sentence} {step.detail}'.strip())}\n")
        if notes and (note := notes.get(step.number)):
            out.write(f"  > Note: {markdown(note)}\n")
