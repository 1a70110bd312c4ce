"""The `piercheck` command. Each subcommand imports what it needs, so `calc` starts fast and needs no database."""

import argparse
import io
import os
import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from config.commands import BAD_INPUT, INTERRUPTED, CommandError
from config.threads import use_one_blas_thread


def _port(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) < 65536):
        raise argparse.ArgumentTypeError(f"“{text}” is not a port. Give a number from 1 to 65535 (check PORT too).")
    return int(text)


def _count(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) <= 64):
        raise argparse.ArgumentTypeError(f"“{text}” is not a count from 1 to 64 (check PIERCHECK_WORKERS too).")
    return int(text)


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(prog="piercheck", description="Masonry checks to Eurocode 6 and BS 5628.")
    top.add_argument("--version", action="version", version=f"piercheck {version('piercheck')}")
    commands = top.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, target: str, summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary)
        sub.set_defaults(target=target)
        return sub

    calc = command(
        "calc", "files:calc", "Check column files or schedules. Exit 0: all pass; 1: any does not; 2: bad input."
    )
    calc.add_argument("files", nargs="+", type=Path, metavar="FILE", help=".json, .csv, .xlsx, .ods or .xls")
    calc.add_argument("--json", action="store_true", help="print a list with one result for each member")
    calc.add_argument("--working", action="store_true", help="with --json, add every line of working")
    calc.add_argument("--pdf", type=Path, metavar="OUT.pdf", help="write the calculation sheets")
    calc.add_argument("--summary", action="store_true", help="with --pdf, one page for each member")
    calc.add_argument("--short", action="store_true", help="with --pdf, only the working that governs")
    calc.add_argument("--skip-bad", action="store_true", help="check the members with no errors, and list the rest")
    convert = command("convert", "files:convert", "Convert among .json, .csv and .xlsx.")
    convert.add_argument("source", type=Path, metavar="IN")
    convert.add_argument("output", type=Path, metavar="OUT")
    for sub in (calc, convert):
        sub.add_argument("--code", default="", help="the design code for a schedule that gives none")
        sub.add_argument(
            "--choices", type=Path, metavar="FILE.json", help="for a schedule, as the import page saves them"
        )
        sub.add_argument("--encoding", default="", help="the code page of a file that is not Unicode, such as cp1250")

    serve = command("serve", "serve:serve", "Migrate the database and serve the application.")
    serve.add_argument("--host", default="127.0.0.1", help="default: 127.0.0.1")
    serve.add_argument("--port", type=_port, default=os.environ.get("PORT") or "8000", help="default: PORT, or 8000")
    serve.add_argument(
        "--workers",
        type=_count,
        default=os.environ.get("PIERCHECK_WORKERS") or "2",
        help="default: PIERCHECK_WORKERS, or 2",
    )
    demo = command(
        "demo", "office:demo", "Fill an empty installation with a sample project and an account for each role."
    )
    demo.add_argument("--again", action="store_true", help="if this is already a demo, print new passwords for it")
    command(
        "verify", "office:verify", "Say whether a PDF was issued here. Exit 0: genuine; 1: changed or unknown."
    ).add_argument("file", type=Path, metavar="FILE.pdf")
    command("backup", "office:backup", "Write a consistent copy of everything.").add_argument(
        "file", type=Path, metavar="FILE.zip"
    )
    command("restore", "office:restore", "Load a backup into an empty installation.").add_argument(
        "file", type=Path, metavar="FILE.zip"
    )
    token = command("token", "office:token", "Print a new token for the HTTP API.")
    token.add_argument("email")
    token.add_argument("--name", default="Made on the server", help="what it is for")
    token.add_argument("--days", type=int, default=90, help="how long it lasts; default: 90")
    token.add_argument("--read-only", action="store_true", help="it can check and read, but change nothing")
    command("reset-password", "office:reset_password", "Print a link that sets a person's password.").add_argument(
        "email"
    )
    return top


def main(argv: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = parser().parse_args(argv)
    use_one_blas_thread()
    module, function = arguments.target.split(":")
    try:
        return int(getattr(import_module(f"config.commands.{module}"), function)(arguments))
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return BAD_INPUT
    except (CommandError, OSError) as error:
        message = f"{error.filename}: {error.strerror}." if isinstance(error, OSError) and error.filename else error
        print(message, file=sys.stderr)
        return BAD_INPUT


if __name__ == "__main__":
    sys.exit(main())
