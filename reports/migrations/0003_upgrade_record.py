import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0002_long_verdicts_and_shares"),
        ("reports", "0002_long_verdicts"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Comparison",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("engine", models.CharField(max_length=40)),
                (
                    "kind",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (10, "Pass to Fail"),
                            (20, "No longer give an answer"),
                            (30, "Pass, with a new proviso"),
                            (40, "Other changes"),
                            (50, "No change"),
                        ]
                    ),
                ),
                ("mark", models.CharField(max_length=60)),
                (
                    "state",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("in-check", "In check"),
                            ("returned", "Returned"),
                            ("withdrawn", "Withdrawn"),
                            ("checked", "Checked"),
                            ("approved", "Approved"),
                            ("superseded", "Superseded"),
                        ],
                        max_length=10,
                    ),
                ),
                ("old_utilisation", models.TextField()),
                ("old_verdict", models.CharField(max_length=12)),
                ("old_verdict_text", models.TextField()),
                ("new_utilisation", models.TextField()),
                ("new_verdict", models.CharField(max_length=12)),
                ("new_verdict_text", models.TextField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "column",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.column"
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="comparisons",
                        to="reports.revision",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("revision", None)),
                        fields=("engine", "column"),
                        name="a_draft_compared_once",
                    ),
                    models.UniqueConstraint(fields=("engine", "revision"), name="a_revision_compared_once"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Dismissal",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("engine", models.CharField(max_length=40)),
                ("through", models.PositiveBigIntegerField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="projects.project"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("user", "project", "engine"), name="put_away_once")],
            },
        ),
    ]
