from typing import Any

from django.db import migrations, models


def mark_stated_ratios(apps: Any, schema_editor: Any) -> None:
    columns = apps.get_model("projects", "Column").objects.using(schema_editor.connection.alias)
    typed = columns.filter(inputs__has_key="geometry.mid_moment_ratio")
    for pk, geometry in list(typed.values_list("pk", "last_valid__geometry")):
        if geometry and geometry.get("mid_moment_ratio") == 1:
            columns.filter(pk=pk).update(stated_r_before=True)


class Migration(migrations.Migration):
    dependencies = [("projects", "0006_mail_and_standing")]

    operations = [
        migrations.AddField(model_name="support", name="over_openings", field=models.TextField(blank=True)),
        migrations.AddField(model_name="column", name="stated_r_before", field=models.BooleanField(default=False)),
        migrations.RunPython(mark_stated_ratios, migrations.RunPython.noop),
    ]
