from django.urls import path

from projects.workload import heavy
from reports.views import (
    certificate,
    downloads,
    history,
    publishing,
    reviewing,
    signing,
    submitting,
    upgrades,
    values,
    verifying,
)
from reports.views.home import home

urlpatterns = [
    path("", home, name="home"),
    path("verify/", verifying.verify, name="verify"),
    path("verify/<slug:token>/", verifying.verify_link, name="verify-link"),
    path("upgrades/", upgrades.upgrades, name="upgrades"),
    path("upgrades/dismiss/", upgrades.dismiss, name="upgrades-dismiss"),
    path("projects/<uuid:pk>/upgrades/", upgrades.upgrades, name="project-upgrades"),
    path("projects/<uuid:pk>/upgrades/dismiss/", upgrades.dismiss, name="project-upgrades-dismiss"),
    path("projects/<uuid:pk>/submit/", heavy(submitting.submit_many), name="submit-many"),
    path("projects/<uuid:pk>/sign/", heavy(signing.sign_many), name="sign-many"),
    path("projects/<uuid:pk>/recheck/", heavy(publishing.recheck_project), name="recheck"),
    path("projects/<uuid:pk>/pack/", heavy(downloads.pack), name="pack"),
    path("projects/<uuid:pk>/issued/", heavy(downloads.issued), name="issued"),
    path("projects/<uuid:pk>/issued/<int:number>.pdf", downloads.document, name="document"),
    path("projects/<uuid:pk>/history/", history.project_history, name="project-history"),
    path("columns/<uuid:pk>/submit/", heavy(submitting.submit_one), name="submit"),
    path("columns/<uuid:pk>/revision/", reviewing.latest, name="latest-revision"),
    path("columns/<uuid:pk>/standing/", reviewing.standing, name="standing"),
    path("columns/<uuid:pk>/history/", history.column_history, name="column-history"),
    path("columns/<uuid:pk>/audit.csv", history.column_audit, name="column-audit"),
    path("columns/<uuid:pk>/sheet.pdf", heavy(downloads.draft_sheet), name="draft-sheet"),
    path("columns/<uuid:pk>/summary.pdf", heavy(downloads.draft_sheet), {"summary": True}, name="draft-summary"),
    path("columns/<uuid:pk>/short.pdf", heavy(downloads.draft_sheet), {"short": True}, name="draft-short"),
    path("revisions/<uuid:pk>/", heavy(reviewing.review_page), name="review"),
    path("revisions/<uuid:pk>/sheet.pdf", heavy(downloads.revision_sheet), name="revision-sheet"),
    path(
        "revisions/<uuid:pk>/summary.pdf", heavy(downloads.revision_sheet), {"summary": True}, name="revision-summary"
    ),
    path("revisions/<uuid:pk>/copy.pdf", heavy(downloads.revision_sheet), {"copy": True}, name="revision-copy"),
    path("revisions/<uuid:pk>/withdraw/", submitting.withdraw, name="withdraw"),
    path("revisions/<uuid:pk>/withdraw-issue/", heavy(reviewing.withdraw_issue), name="issue-withdraw"),
    path("revisions/<uuid:pk>/return/", heavy(reviewing.send_back), name="return"),
    path("revisions/<uuid:pk>/sign/", heavy(signing.sign_one), name="sign"),
    path("revisions/<uuid:pk>/queries/", heavy(reviewing.raise_query), name="query"),
    path("revisions/<uuid:pk>/queries/<int:number>/", heavy(reviewing.answer_query), name="query-answer"),
    path("admin/codes/<slug:key>/impact/", heavy(publishing.start_impact), name="impact-start"),
    path("admin/impact/<uuid:pk>/", heavy(publishing.impact), name="impact"),
    path("admin/values/", values.values_in_use, name="values-in-use"),
    path("admin/seal/", certificate.certificate, name="certificate"),
    path("admin/seal/certificate.pem", certificate.public_part, name="certificate-pem"),
    path("admin/history/", history.firm_history, name="firm-history"),
]
