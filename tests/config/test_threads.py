import json

import pytest

from tests.servers import ROOT, free_port, sqlite_pass_only

pytestmark = [pytest.mark.process, sqlite_pass_only]
# Prints the variables as they stand when NumPy is first imported.
WATCH = """
import json, os, sys
def watch(event, arguments):
    if event == "import" and arguments[0] == "numpy":
        print(json.dumps([os.environ.get(f"{name}_NUM_THREADS") for name in ("OPENBLAS", "OMP")]), flush=True)
        os._exit(0)
sys.addaudithook(watch)
"""
STARTS = ["from config.cli import main; main(['serve'])", "import config.wsgi"]


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize(("given", "found"), [({}, ["1", "1"]), ({"OMP_NUM_THREADS": "4"}, [None, "4"])])
def test_a_server_has_one_blas_thread_unless_the_operator_chose(empty, start, given, found):
    done = empty.run("python", "-c", WATCH + start, PYTHONPATH=str(ROOT), PORT=str(free_port()), **given)
    assert json.loads(done.stdout) == found
