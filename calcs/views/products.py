"""The firm's catalogue of masonry units."""

import json
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calcs.common.history import record
from calcs.common.web import administrator_required, download
from calcs.engine.numbers import counted
from calcs.files.entries import FileError
from calcs.materials import catalogue_files
from calcs.materials.forms import ExistingMasonryForm, ProductForm, UploadForm
from calcs.models import ExistingMasonry, Product


@administrator_required
def product_list(request: HttpRequest) -> HttpResponse:
    rows = [(product, "") for product in Product.objects.all()]
    return render(request, "calcs/products.html", {"rows": rows, "existing": ExistingMasonry.objects.all()})


@administrator_required
def product_edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    product = get_object_or_404(Product, pk=pk) if pk else None
    if product and "delete" in request.POST:
        product.delete()
        record(request.user, f"Removed the product “{product.name}”")
        messages.success(request, f"“{product.name}” is removed. Columns that used it keep their values.")
        return redirect("products")
    form = ProductForm(request.POST or None, instance=product)
    if form.is_valid():
        record(request.user, f"Saved the product “{form.save().name}”")
        messages.success(request, "The product is saved. Columns take its values when it is next picked.")
        return redirect("products")
    return render(request, "calcs/product.html", {"form": form, "product": product})


@administrator_required
def existing_edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    masonry = get_object_or_404(ExistingMasonry, pk=pk) if pk else None
    if masonry and "delete" in request.POST:
        masonry.delete()
        record(request.user, f"Removed the existing masonry “{masonry.name}”")
        messages.success(request, f"“{masonry.name}” is removed. Members that used it keep their values.")
        return redirect("products")
    form = ExistingMasonryForm(request.POST or None, instance=masonry)
    if form.is_valid():
        record(request.user, f"Saved the existing masonry “{form.save().name}”")
        messages.success(request, "It is saved. Members take its values when it is next picked.")
        return redirect("products")
    return render(request, "calcs/existing_masonry.html", {"form": form, "masonry": masonry})


@administrator_required
def export(request: HttpRequest) -> HttpResponse:
    return download(catalogue_files.products_csv(), ".csv", "products")


@administrator_required
def upload(request: HttpRequest) -> HttpResponse:
    if "rows" in request.POST:
        return _apply(request)
    form = UploadForm(request.POST or None, request.FILES or None)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        try:
            rows, context["notices"] = catalogue_files.read_products(form.cleaned_data["file"].read())
        except FileError as error:
            context["faults"] = str(error).splitlines()
        else:
            forms = [each for each in map(catalogue_files.product_form, rows) if each.is_valid()]
            context["preview"] = [
                (f.instance, "Add" if not f.instance.pk else "Change" if f.has_changed() else "Same") for f in forms
            ]
            context["rows"] = json.dumps(rows)
    return render(request, "calcs/upload_products.html", context)


def _apply(request: HttpRequest) -> HttpResponse:
    try:
        with transaction.atomic():
            saved = [catalogue_files.product_form(row).save() for row in json.loads(request.POST["rows"])]
            record(request.user, f"Imported {len(saved)} products")
    except (ValueError, TypeError, AttributeError):
        messages.error(
            request, "The catalogue changed since the preview, so nothing was imported. Upload the file again."
        )
    else:
        messages.success(request, f"Imported {counted(len(saved), 'product')}.")
    return redirect("products")
