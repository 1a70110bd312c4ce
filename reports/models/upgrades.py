"""What each upgrade of the engine did to the answers, and who has put its notice away."""

from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone

from calcs import sheet
from calcs.common.permanent import Permanent, PermanentQuerySet
from projects.models import Column, Project, User
from reports.models.revisions import Revision, State


class Kind(models.IntegerChoices):
    """In the order that they are listed."""

    NOW_FAILS = 10, "Pass to Fail"
    NO_ANSWER = 20, "No longer give an answer"
    NEW_PROVISO = 30, "Pass, with a new proviso"
    OTHER = 40, "Other changes"
    # Kept for revisions, so that none is compared twice, and a later change of tables is not put down to the engine.
    SAME = 50, "No change"


class ComparisonQuerySet(PermanentQuerySet["Comparison"]):
    def changes(self) -> Self:
        return self.exclude(kind=Kind.SAME)

    def seen_by(self, user: User) -> Self:
        return self if user.is_administrator else self.filter(column__project__in=user.memberships.values("project"))

    def not_put_away_by(self, user: User) -> Self:
        about = {"project": OuterRef("column__project"), "engine": OuterRef("engine"), "through__gte": OuterRef("pk")}
        return self.filter(~Exists(Dismissal.objects.filter(user=user, **about)))


class Comparison(Permanent):
    """A draft's answer, or a revision's, before and after `engine` first checked it. The figures are as printed."""

    engine = models.CharField(max_length=40)
    column = models.ForeignKey(Column, models.PROTECT, related_name="+")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="comparisons")
    kind = models.PositiveSmallIntegerField(choices=Kind)
    # As they were then. A draft has no state.
    mark = models.CharField(max_length=60)
    state = models.CharField(max_length=10, choices=State, blank=True)
    old_utilisation = models.TextField()
    old_verdict = models.CharField(max_length=12)
    old_verdict_text = models.TextField()
    new_utilisation = models.TextField()
    new_verdict = models.CharField(max_length=12)
    new_verdict_text = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    objects = ComparisonQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["engine", "column"], condition=Q(revision=None), name="a_draft_compared_once"
            ),
            models.UniqueConstraint(fields=["engine", "revision"], name="a_revision_compared_once"),
        ]

    def __str__(self) -> str:
        return f"{self.mark} with engine {self.engine}"

    def get_absolute_url(self) -> str:
        # The history opens even if the column has been deleted since.
        if self.revision_id is None:
            return reverse("column-history", args=[self.column_id])
        return reverse("review", args=[self.revision_id])

    @property
    def old_tone(self) -> str:
        return sheet.tone(self.old_verdict, self.old_verdict_text)

    @property
    def new_tone(self) -> str:
        return sheet.tone(self.new_verdict, self.new_verdict_text)

    @property
    def only_lesser_figures(self) -> bool:
        return (self.old_utilisation, self.old_verdict_text) == (self.new_utilisation, self.new_verdict_text)


class Dismissal(models.Model):
    """`through` is the last comparison that the notice counted, so one made later brings the notice back."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    engine = models.CharField(max_length=40)
    through = models.PositiveBigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "project", "engine"], name="put_away_once")]

    def __str__(self) -> str:
        return f"{self.user} put away engine {self.engine} in {self.project}"
