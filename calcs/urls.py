from django.urls import path

from calcs.views import annexes, codes, products, tables
from calcs.views.verification import verification

urlpatterns = [
    path("verification/", verification, name="verification"),
    path("admin/", codes.code_list, name="codes"),
    path("admin/codes/<slug:key>/", codes.code_detail, name="code"),
    path("admin/codes/<slug:key>/annex/", annexes.annex, name="code-annex"),
    path("admin/codes/<slug:key>/copy/", codes.copy, name="code-copy"),
    path("admin/codes/<slug:key>/discard/", codes.discard, name="code-discard"),
    path("admin/codes/<slug:key>/export/", codes.export, name="code-export"),
    path("admin/codes/<slug:key>/upload/", codes.upload, name="code-upload"),
    path("admin/codes/<slug:key>/versions/<int:number>/", codes.version, name="code-version"),
    path("admin/codes/<slug:key>/tables/<slug:name>/", tables.edit, name="table"),
    path("admin/codes/<slug:key>/tables/<slug:name>/confirm/", tables.confirm, name="table-confirm"),
    path("admin/products/", products.product_list, name="products"),
    path("admin/products/new/", products.product_edit, name="product-new"),
    path("admin/products/export/", products.export, name="products-export"),
    path("admin/products/upload/", products.upload, name="products-upload"),
    path("admin/products/existing/new/", products.existing_edit, name="existing-masonry-new"),
    path("admin/products/existing/<int:pk>/", products.existing_edit, name="existing-masonry"),
    path("admin/products/<int:pk>/", products.product_edit, name="product"),
]
