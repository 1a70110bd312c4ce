from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reports", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="revision",
            name="verdict_text",
            field=models.TextField(),
        ),
    ]
