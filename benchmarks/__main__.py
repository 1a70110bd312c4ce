"""`python -m benchmarks [engine] [sqlite] [postgresql]` prints a Markdown table. Each part has a scratch installation."""

import os
import subprocess
import sys
import tempfile
from importlib import import_module

PARTS = ("engine", "sqlite", "postgresql")


def _keep_bytecode(folder: str) -> None:
    """An installation has its bytecode. Without any, each job would begin by compiling the source."""
    if os.environ.pop("PYTHONDONTWRITEBYTECODE", ""):
        os.environ["PYTHONPYCACHEPREFIX"] = f"{folder}/bytecode"


def run_part(part: str) -> None:
    for name in [name for name in os.environ if name.startswith("PIERCHECK_")]:
        del os.environ[name]
    with tempfile.TemporaryDirectory(prefix="piercheck-bench-") as folder:
        os.environ["PIERCHECK_DATA"] = folder
        _keep_bytecode(folder)
        os.environ["DATABASE_URL"] = os.environ["TEST_DATABASE_URL"] if part == "postgresql" else ""
        from config.commands.installation import migrate, start_django

        start_django()
        migrate()
        import_module("projects.models").Firm.objects.create(pk=1, name="Benchmark")
        import_module("benchmarks.engine" if part == "engine" else "benchmarks.server").run()


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["--part"]:
        run_part(arguments[1])
        return 0
    if not set(arguments) <= set(PARTS):
        raise SystemExit(f"Choose from: {', '.join(PARTS)}.")
    print("| Work | Measured | Target | |\n|---|---|---|---|", flush=True)
    commands = [
        [".ci/with-postgres"] * (part == "postgresql") + [sys.executable, "-m", "benchmarks", "--part", part]
        for part in arguments or PARTS
    ]
    return max(subprocess.run(command, check=False).returncode for command in commands)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
