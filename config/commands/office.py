"""Commands that work on an installation: demo, verify, backup, restore, reset-password and token."""

from argparse import Namespace

from calcs.files.entries import printable
from config.commands import CommandError
from config.commands.installation import local_url, migrate, require_installation, start_django


def demo(arguments: Namespace) -> int:
    start_django()
    migrate()
    from config.installation import demo as sample
    from projects.models import Firm

    if not Firm.objects.exists():
        passwords = sample.fill(local_url())
    elif arguments.again and sample.is_demo():
        passwords = sample.new_passwords()
    else:
        raise CommandError(
            "This installation is in use, so nothing was changed. Set PIERCHECK_DATA to an empty folder."
        )
    print("Sign in to the demo with any of these. The passwords are not shown again.\n")
    for email, password in passwords.items():
        print(f"    {email:<30}{password}")
    print()
    return 0


def verify(arguments: Namespace) -> int:
    with arguments.file.open("rb") as file:
        require_installation()
        from calcs.common.web import day
        from reports.models import Document

        document = Document.objects.matching(file)
    if document is None:
        print("Not recognised: this file has been changed, or was not issued by this installation.")
        return 1
    print(f"{document.standing}.")
    for revision in document.withdrawn:
        when = f" (Withdrawn on {day(revision.withdrawn_at)}.)" if revision.withdrawn_at else ""
        print(f"Do not rely on {revision}: it is withdrawn. {printable(revision.comment)}{when}")
    for revision in document.in_doubt:
        print(f"Something has changed since {revision} was issued, and the calculation may no longer hold.")
    for label, value in document.title_rows():
        print(f"  {label}: {value}")
    return 3 if document.withdrawn or document.in_doubt else 0


def backup(arguments: Namespace) -> int:
    require_installation()
    from config.installation import backup as archive

    if arguments.file.exists():
        raise CommandError(f"{arguments.file} already exists. Choose a new name, so that no backup is lost.")
    if not arguments.file.parent.is_dir():
        raise CommandError(f"There is no folder {arguments.file.parent}.")
    count = archive.write_backup(arguments.file)
    print(
        f"Wrote {arguments.file}, with {count} issued PDFs. It holds password hashes and the sealing key: keep it private."
    )
    return 0


def restore(arguments: Namespace) -> int:
    start_django()
    from config.installation import backup as archive
    from reports.rechecks.recheck import recheck_stale

    try:
        count = archive.restore_backup(arguments.file, migrate)
    except archive.BackupError as error:
        raise CommandError(f"{arguments.file}: {error} Nothing was changed.") from None
    print(f"Restored {arguments.file}, with {count} issued PDFs.", flush=True)
    # A server may be running on this database already, and would not do it until its next start.
    if checked := recheck_stale():
        print(
            f"Drafts checked again with this version: {checked:,}. Home leads to any answers that the engine changed."
        )
    return 0


def reset_password(arguments: Namespace) -> int:
    require_installation()
    from axes.utils import reset

    from calcs.common.history import record
    from projects.access import password_path
    from projects.models import User

    user = User.objects.filter(email=arguments.email.strip().lower(), is_active=True).first()
    if user is None:
        raise CommandError(f"No active person has the email address {arguments.email}.")
    reset(username=user.email)
    record(None, f"A password link for {user.name} was made on the server")
    print(
        f"This link sets the password of {user.email}. It works once, for three days:\n\n    {local_url()}{password_path(user)}"
    )
    return 0


def token(arguments: Namespace) -> int:
    require_installation()
    from projects.models import Token, User
    from projects.models.tokens import MOST_DAYS

    user = User.objects.filter(email=arguments.email.strip().lower(), is_active=True).first()
    if user is None:
        raise CommandError(f"No active person has the email address {arguments.email}.")
    if not 0 < arguments.days <= MOST_DAYS:
        raise CommandError(f"--days: Give 1 to {MOST_DAYS}.")
    try:
        print(Token.make(user, printable(arguments.name)[:60], arguments.days, read_only=arguments.read_only, by=None))
    except ValueError as error:
        raise CommandError(str(error)) from None
    return 0
