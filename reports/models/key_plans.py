from django.db import models

from projects.models import Project


class KeyPlan(models.Model):
    """A picture of where a project's members are, kept for its next pack."""

    project = models.OneToOneField(Project, models.CASCADE, related_name="key_plan")
    picture = models.BinaryField()

    def __str__(self) -> str:
        return f"The key plan of {self.project}"

    @classmethod
    def picture_of(cls, project: Project | None) -> bytes | None:
        found = cls.objects.filter(project=project).first()
        return bytes(found.picture) if found else None
