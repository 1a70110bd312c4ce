"""Running long work. A process of its own keeps it from slowing the editors that the server is answering."""

import logging
import subprocess
import sys
import threading
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import connection
from django.utils import timezone
from django.utils.module_loading import import_string

from projects.editing.saving import ConflictError
from projects.models import Job, Membership, Project, User
from projects.models.jobs import SILENCE

logger = logging.getLogger(__name__)
KEPT_FOR = timedelta(days=2)
BROKE = "The work stopped with an internal error. Try again, and tell your administrator if it happens twice."
STOPPED = "The work was interrupted when the server was stopped. Start it again."
# For one person's work in projects. Applying new tables to the whole firm is never held back.
MOST_IN_HAND = 2
TOO_MANY = (
    f"You have {MOST_IN_HAND} pieces of long work running, so this was not begun. Start it again when one has finished."
)


class JobError(Exception):
    """The work cannot be done, for a reason that its owner should read."""


def start(
    task: Callable[[Job], None],
    page: str,
    title: str,
    *,
    owner: User,
    project: Project | None,
    columns: int,
    file: bytes | None = None,
    **parameters: Any,
) -> Job:
    """`columns` is about how many are involved: a few are done at once."""
    Job.objects.filter(heard_at__lt=timezone.now() - KEPT_FOR).delete()
    name = f"{task.__module__}.{task.__name__}"
    job = Job.objects.create(
        owner=owner, project=project, title=title[:200], task=name, page=page, parameters=parameters, file=file
    )
    if columns <= settings.INLINE_WORK_LIMIT:
        run(job)
    elif project and _others_in_hand(job) >= MOST_IN_HAND:
        job.error = TOO_MANY
        fail(job, job.error)
    else:
        # -P keeps the server's working folder off the import path.
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "django", "run_job", str(job.pk)], stdin=subprocess.DEVNULL
        )
        threading.Thread(target=_watch, args=(process, job), daemon=True).start()
    return job


def _others_in_hand(job: Job) -> int:
    """Its owner's other jobs. They are counted once this one is stored, so two requests at once cannot both miss it."""
    running = Job.objects.filter(result__isnull=True, error="", heard_at__gt=timezone.now() - SILENCE)
    return running.filter(owner=job.owner_id).exclude(pk=job.pk).count()


def start_on(
    task: Callable[[Job], None], page: str, title: str, membership: Membership, pks: list[str], **parameters: Any
) -> Job:
    return start(
        task, page, title, owner=membership.user, project=membership.project, columns=len(pks), pks=pks, **parameters
    )


def _watch(process: "subprocess.Popen[bytes]", job: Job) -> None:
    if process.wait():
        logger.error("The process of the job %s ended with status %s", job.task, process.returncode)
        fail(job, BROKE)
        connection.close()


def fail(job: Job, error: str) -> None:
    """Work that was committed stays done, whatever happened after."""
    Job.objects.filter(pk=job.pk, result__isnull=True, error="").update(error=error)


def run(job: Job) -> None:
    try:
        import_string(job.task)(job)
    except Exception as error:
        expected = isinstance(error, JobError | ConflictError)
        if not expected:
            logger.exception("The job %s failed", job.task)
        job.result, job.error = None, str(error).replace("\x00", "") if expected else BROKE
        fail(job, job.error)
