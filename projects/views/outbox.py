"""The administrator's page of mail: what is waiting, what has failed, and what has lately gone."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Case, Count, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.common.history import record
from calcs.common.web import administrator_required
from calcs.engine.numbers import counted
from projects import mail
from projects.access import person
from projects.models import Mail
from projects.models.mail import MailState

PAGE_SIZE = 100
WORST_FIRST = Case(When(state=MailState.FAILED, then=0), When(state=MailState.WAITING, then=1), default=2)


@administrator_required
def outbox(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        if "discard" in request.POST:
            _discard_failed(request)
        else:
            messages.info(request, f"Trying {counted(mail.send_now(Mail.objects.all()), 'message')} again.")
        return redirect("mail")
    rows = Mail.objects.select_related("to").defer("body").order_by(WORST_FIRST, "-pk")
    context = {
        "page": Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page")),
        "counts": dict(Mail.objects.values_list("state").annotate(Count("pk"))),
        "can_mail": mail.is_configured(),
        "password_fault": mail.password_fault(),
    }
    return render(
        request, "projects/_outbox.html" if "HX-Request" in request.headers else "projects/outbox.html", context
    )


def _discard_failed(request: HttpRequest) -> None:
    count, _ = Mail.objects.filter(state=MailState.FAILED).delete()
    text = f"Discarded {counted(count, 'message')} that could not be sent"
    if count:
        record(request.user, text)
    messages.success(request, f"{text}.")


@administrator_required
@require_POST
def test_mail(request: HttpRequest) -> HttpResponse:
    """It goes the way of all other mail, so it is sent only if that would be."""
    if mail.is_configured():
        mail.send([person(request)], "A test message", "Piercheck can send mail to this address.")
    else:
        messages.error(request, "No mail server is set. Give PIERCHECK_SMTP_HOST, and start Piercheck again.")
    return redirect("mail")
