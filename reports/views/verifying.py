"""Is this PDF genuine? Anyone may ask, and learns no more than its title block."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt

from reports.forms import VerifyForm
from reports.models import Document


@login_not_required
@csrf_exempt  # It changes nothing, and a stranger's script may call it.
def verify(request: HttpRequest) -> HttpResponse:
    form = VerifyForm(request.POST, request.FILES) if request.method == "POST" else VerifyForm()
    document = Document.objects.matching(form.cleaned_data["file"]) if form.is_valid() else None
    return render(
        request, "reports/verify.html", {"form": form, "asked": form.is_valid(), "document": document, "by_file": True}
    )


@login_not_required
def verify_link(request: HttpRequest, token: str) -> HttpResponse:
    document = Document.objects.defer("pdf").filter(token=token).first()
    context = {"form": VerifyForm(), "asked": True, "document": document}
    return render(request, "reports/verify.html", context, status=200 if document else 404)
