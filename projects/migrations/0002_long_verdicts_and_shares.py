from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="support",
            name="share",
            field=models.TextField(blank=True),
        ),
        migrations.AlterField(
            model_name="column",
            name="issued_drift",
            field=models.TextField(blank=True),
        ),
        migrations.AlterField(
            model_name="column",
            name="tables_note",
            field=models.TextField(blank=True),
        ),
        migrations.AlterField(
            model_name="column",
            name="verdict_text",
            field=models.TextField(blank=True),
        ),
    ]
