"""A person's own API tokens."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.common.history import record
from projects.access import person
from projects.models import Token
from projects.models.tokens import MOST_DAYS, USUAL_DAYS


class TokenForm(forms.Form):
    name = forms.CharField(max_length=60, help_text="What it is for, such as “Load sheet in Excel”.")
    days = forms.IntegerField(label="Lasts for, in days", min_value=1, max_value=MOST_DAYS, initial=USUAL_DAYS)
    read_only = forms.BooleanField(label="Read only: it can check and read, but change nothing", required=False)


def tokens(request: HttpRequest) -> HttpResponse:
    user, secret = person(request), ""
    if (number := request.POST.get("revoke", "")[:18]).isdecimal():
        if token := user.tokens.filter(pk=int(number)).first():
            token.delete()
            record(user, f"Revoked their API token “{token.name}”")
        messages.success(request, "The token is revoked.")
        return redirect("tokens")
    form = TokenForm(request.POST or None)
    if form.is_valid():
        try:
            secret, form = Token.make(user, by=user, **form.cleaned_data), TokenForm()
        except ValueError as error:
            form.add_error("name", str(error))
    return render(request, "accounts/tokens.html", {"form": form, "secret": secret, "tokens": user.tokens.all()})
