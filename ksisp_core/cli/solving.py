"""A command for each declared problem."""

import argparse
from typing import Any

from ksisp_core.cli.console import add_command, progress_bar, tell
from ksisp_core.cli.destination import add_output, checked_form, is_a_file, output
from ksisp_core.cli.parameters import add_parameters, question_from
from ksisp_core.cli.reading import load_named
from ksisp_core.cli.report_options import add_report_options, report_options_from
from ksisp_core.cli.streaming import can_stream, stream, wants_streaming
from ksisp_core.errors import InputError
from ksisp_core.graph import details_of, may_be_two_way
from ksisp_core.io.reports import REPORT_SUFFIXES, TEXT_FORMATS, Report, rows_to_write, save_report
from ksisp_core.problems import PROBLEMS
from ksisp_core.solving import ENGINES, PairAnswers, plan, prepare, solve
from ksisp_core.tracing import Call, WorkCounters

_MAY_BE_TWO_WAY = "Each row was read as one-way, and none has a way back. For two-way roads, add --undirected."


def add_commands(commands: Any) -> None:
    for problem in PROBLEMS:
        typed = "roads.csv" + "".join(f" {each.flag} {each.example}" for each in problem.parameters if each.example)
        summary = f"{problem.title[0].lower()}{problem.title[1:]} ({problem.paper})"
        parser = add_command(commands, problem.name, summary, typed, f"{typed} --weight minutes -o answer.json")
        add_parameters(parser, problem.parameters)
        add, methods = parser.add_argument, ", ".join(method.name for method in problem.methods)
        add("--method", metavar="NAME", help=f"{methods} (the fastest on this input)")
        add("--engine", choices=ENGINES, default="auto", help="(auto)")
        add_report_options(parser, problem)
        add_output(parser, TEXT_FORMATS)
        if can_stream(problem):
            add("--scheduler", metavar="ADDRESS", help="send blocks of pairs to this Dask scheduler; needs -o OUT")
        sources = "".join(f"\n  {method.name}: {method.source}" for method in problem.methods)
        parser.epilog = f"methods:{sources}\n\n{parser.epilog}"
        parser.set_defaults(run=_solve, problem=problem)


def _solve(options: argparse.Namespace) -> None:
    form = checked_form(options, (*REPORT_SUFFIXES, "parquet") if can_stream(options.problem) else REPORT_SUFFIXES)
    shown = report_options_from(options, form)
    graph, view = load_named(options)
    shortfalls = shown.notices(graph)
    question = question_from(options, graph, options.problem, view)
    doubt = _MAY_BE_TWO_WAY if may_be_two_way(graph) and not details_of(graph).probability_name else None
    if shown.list_edges and question.pairs is not None:
        raise InputError("--list edges ranks the edges of one list of paths. Leave it out, or give --from and --to.")
    if wants_streaming(options, form, question):
        with progress_bar() as progress:
            afterwards = stream(graph, question, options, form, progress, shown)
        tell([*afterwards, doubt])
        return
    planned = plan(graph, question, options.engine)
    planned.refuse_if_impossible()
    planned.refuse_if_endless()
    prepare(Call(), graph, options.problem.honours_zones)  # a negative cycle is refused before any notice
    notices = [*planned.notices, *shortfalls]
    tell([*notices, planned.warning(), doubt])
    with progress_bar() as progress:
        call = Call(WorkCounters(progress))
        answer = solve(planned, call)
        unanswered = answer.unanswered if isinstance(answer, PairAnswers) else 0
        tell(afterwards := planned.notices_after(call.counters.fallbacks, unanswered))
        if call.counters.fallbacks and planned.pairs is None:
            planned = planned.fallback() or planned
        report = Report(planned, rows_to_write(answer), [*notices, *afterwards], options=shown)
        if is_a_file(options.output):
            save_report(report, options.output, form, options.bom)
        else:
            with output(options.output, options.bom) as out:
                TEXT_FORMATS[form](report, out)
