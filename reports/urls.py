from django.urls import path

from reports.views import certificate, downloads, history, publishing, reviewing, signing, submitting, verifying
from reports.views.home import home

urlpatterns = [
    path("", home, name="home"),
    path("verify/", verifying.verify, name="verify"),
    path("verify/<slug:token>/", verifying.verify_link, name="verify-link"),
    path("projects/<uuid:pk>/submit/", submitting.submit_many, name="submit-many"),
    path("projects/<uuid:pk>/sign/", signing.sign_many, name="sign-many"),
    path("projects/<uuid:pk>/recheck/", publishing.recheck_project, name="recheck"),
    path("projects/<uuid:pk>/pack/", downloads.pack, name="pack"),
    path("projects/<uuid:pk>/issued/", downloads.issued, name="issued"),
    path("projects/<uuid:pk>/issued/<int:number>.pdf", downloads.document, name="document"),
    path("projects/<uuid:pk>/history/", history.project_history, name="project-history"),
    path("columns/<uuid:pk>/submit/", submitting.submit_one, name="submit"),
    path("columns/<uuid:pk>/revision/", reviewing.latest, name="latest-revision"),
    path("columns/<uuid:pk>/standing/", reviewing.standing, name="standing"),
    path("columns/<uuid:pk>/history/", history.column_history, name="column-history"),
    path("columns/<uuid:pk>/sheet.pdf", downloads.draft_sheet, name="draft-sheet"),
    path("columns/<uuid:pk>/summary.pdf", downloads.draft_sheet, {"summary": True}, name="draft-summary"),
    path("revisions/<uuid:pk>/", reviewing.review_page, name="review"),
    path("revisions/<uuid:pk>/sheet.pdf", downloads.revision_sheet, name="revision-sheet"),
    path("revisions/<uuid:pk>/summary.pdf", downloads.revision_sheet, {"summary": True}, name="revision-summary"),
    path("revisions/<uuid:pk>/copy.pdf", downloads.revision_sheet, {"copy": True}, name="revision-copy"),
    path("revisions/<uuid:pk>/withdraw/", submitting.withdraw, name="withdraw"),
    path("revisions/<uuid:pk>/return/", reviewing.send_back, name="return"),
    path("revisions/<uuid:pk>/sign/", signing.sign_one, name="sign"),
    path("revisions/<uuid:pk>/queries/", reviewing.raise_query, name="query"),
    path("revisions/<uuid:pk>/queries/<int:number>/", reviewing.answer_query, name="query-answer"),
    path("admin/codes/<slug:key>/impact/", publishing.start_impact, name="impact-start"),
    path("admin/impact/<uuid:pk>/", publishing.impact, name="impact"),
    path("admin/seal/", certificate.certificate, name="certificate"),
    path("admin/seal/certificate.pem", certificate.public_part, name="certificate-pem"),
    path("admin/history/", history.firm_history, name="firm-history"),
]
