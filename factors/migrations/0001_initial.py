import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Edition",
            fields=[
                ("key", models.CharField(max_length=30, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=100)),
                ("citation", models.TextField()),
                ("rank", models.PositiveSmallIntegerField(help_text="Higher is newer.")),
                ("superseded", models.BooleanField()),
            ],
        ),
        migrations.CreateModel(
            name="Equation",
            fields=[
                ("id", models.CharField(max_length=100, primary_key=True, serialize=False)),
                ("key", models.CharField(max_length=60)),
                ("name", models.CharField(max_length=100)),
                ("scc", models.CharField(blank=True, max_length=10, verbose_name="SCC")),
                ("stage", models.CharField(max_length=20)),
                ("vented", models.BooleanField()),
                ("built_in_control", models.CharField(blank=True, max_length=40)),
                ("note", models.TextField(blank=True)),
                ("method", models.CharField(max_length=30)),
                ("constants", models.JSONField(blank=True, default=dict)),
                ("reference", models.CharField(max_length=100)),
                ("citation", models.TextField()),
                (
                    "edition",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="factors.edition",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Factor",
            fields=[
                ("id", models.CharField(max_length=100, primary_key=True, serialize=False)),
                ("key", models.CharField(max_length=60)),
                ("name", models.CharField(max_length=100)),
                ("scc", models.CharField(blank=True, max_length=10, verbose_name="SCC")),
                ("stage", models.CharField(max_length=20)),
                ("vented", models.BooleanField()),
                ("built_in_control", models.CharField(blank=True, max_length=40)),
                ("note", models.TextField(blank=True)),
                ("basis", models.CharField(max_length=12)),
                ("pm", models.CharField(blank=True, max_length=12)),
                ("pm10", models.CharField(blank=True, max_length=12)),
                ("pm25", models.CharField(blank=True, max_length=12)),
                ("condensable", models.CharField(blank=True, max_length=12)),
                ("ratings", models.CharField(blank=True, max_length=8)),
                ("rule", models.CharField(blank=True, max_length=80)),
                ("table", models.CharField(max_length=12)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, to="factors.edition"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
    ]
