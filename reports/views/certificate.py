"""The certificate that seals issued PDFs."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.common.web import administrator_required, download
from projects.models import Firm
from reports.forms import MAX_CERTIFICATE_BYTES, CertificateForm
from reports.issuing import sealing
from reports.issuing.readiness import before_issuing
from reports.models import Certificate


@administrator_required
def certificate(request: HttpRequest) -> HttpResponse:
    generating = "generate" in request.POST
    form = (
        CertificateForm(request.POST, request.FILES)
        if request.method == "POST" and not generating
        else CertificateForm()
    )
    new = sealing.generate_certificate(Firm.current().name) if generating else None
    if form.is_valid():
        try:
            new = sealing.read_pkcs12(
                form.cleaned_data["file"].read(MAX_CERTIFICATE_BYTES), form.cleaned_data["password"]
            )
        except sealing.SealError as error:
            form.add_error("file", str(error))
    if new is None:
        return render(
            request,
            "reports/certificate.html",
            {"form": form, "certificate": Certificate.objects.last(), "seal_ends": before_issuing()["seal_ends"]},
        )
    sealing.install(new, request.user)
    messages.success(request, "New PDFs will be sealed with this certificate. Those already issued keep their seal.")
    return redirect("certificate")


@administrator_required
def public_part(request: HttpRequest) -> HttpResponse:
    if not (current := Certificate.objects.last()):
        raise Http404
    return download(sealing.public_pem(current), ".pem", "seal-certificate")
