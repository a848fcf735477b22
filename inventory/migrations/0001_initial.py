import uuid

import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
import django_countries.fields
from django.conf import settings
from django.db import migrations, models

import inventory.eis_codes
import inventory.kinds
import inventory.models.base
import inventory.models.permits
import inventory.models.year
import inventory.searching


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="AgencyThreshold",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("program", models.CharField(max_length=100)),
                (
                    "pollutant",
                    models.CharField(choices=inventory.models.permits.pollutants, max_length=10),
                ),
                ("amount", inventory.models.base.ExactDecimalField()),
                (
                    "unit",
                    models.CharField(
                        choices=[("ton", "short tons"), ("tonne", "tonnes")],
                        default="ton",
                        max_length=5,
                    ),
                ),
                ("potential", models.BooleanField(default=True)),
                ("citation", models.CharField(max_length=200)),
                (
                    "agency",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="thresholds",
                        to="accounts.agency",
                    ),
                ),
            ],
            options={
                "ordering": ["program", "pollutant", "id"],
            },
        ),
        migrations.CreateModel(
            name="Facility",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                (
                    "agency_identifier",
                    models.CharField(blank=True, max_length=40, verbose_name="ID at the agency"),
                ),
                ("kind", models.CharField(choices=inventory.kinds.kind_choices, max_length=30)),
                (
                    "units",
                    models.CharField(
                        choices=[
                            ("us", "US: short tons and pounds"),
                            ("metric", "Metric: tonnes and kilograms"),
                        ],
                        default="us",
                        max_length=6,
                    ),
                ),
                (
                    "street",
                    models.CharField(blank=True, max_length=200, verbose_name="street address"),
                ),
                ("city", models.CharField(blank=True, max_length=100, verbose_name="city or town")),
                (
                    "state",
                    models.CharField(blank=True, max_length=60, verbose_name="state or province"),
                ),
                ("postal_code", models.CharField(blank=True, max_length=20)),
                ("country", django_countries.fields.CountryField(default="US", max_length=2)),
                ("county", models.CharField(blank=True, max_length=100)),
                (
                    "county_fips",
                    models.CharField(
                        blank=True,
                        max_length=5,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9]{5}\\Z",
                                "Give five digits: two of the state, three of the county.",
                            )
                        ],
                        verbose_name="county FIPS code",
                    ),
                ),
                (
                    "latitude",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-90),
                            django.core.validators.MaxValueValidator(90),
                        ],
                    ),
                ),
                (
                    "longitude",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-180),
                            django.core.validators.MaxValueValidator(180),
                        ],
                    ),
                ),
                (
                    "naics",
                    models.CharField(
                        blank=True,
                        max_length=6,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9]{4,6}\\Z", "A NAICS code has four to six digits."
                            )
                        ],
                        verbose_name="NAICS code",
                    ),
                ),
                (
                    "storage_capacity",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                    ),
                ),
                (
                    "storage_unit",
                    models.CharField(
                        choices=[
                            ("bu", "bushels"),
                            ("m3", "cubic metres"),
                            ("tonne", "tonnes"),
                            ("ton", "short tons"),
                        ],
                        default="bu",
                        max_length=5,
                    ),
                ),
                ("contact_name", models.CharField(blank=True, max_length=200)),
                ("contact_email", models.EmailField(blank=True, max_length=254)),
                (
                    "program_system_code",
                    models.CharField(
                        blank=True,
                        help_text="For exports, where the agency has not set its own.",
                        max_length=20,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Za-z0-9][A-Za-z0-9_-]*\\Z",
                                "Use letters and digits with no spaces, such as GADNR.",
                            )
                        ],
                    ),
                ),
                (
                    "tribal_code",
                    models.CharField(
                        blank=True,
                        max_length=3,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9]{3}\\Z", "A tribal code has three digits."
                            )
                        ],
                    ),
                ),
                ("search", inventory.searching.SearchField(blank=True, editable=False)),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "agency",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="facilities",
                        to="accounts.agency",
                    ),
                ),
                (
                    "organization",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="facilities",
                        to="accounts.organization",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "facilities",
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="Inventory",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "year",
                    models.PositiveSmallIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1970),
                            django.core.validators.MaxValueValidator(2100),
                        ]
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("accepted", "Accepted"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                ("version", models.PositiveSmallIntegerField(default=1)),
                ("amendment_reason", models.TextField(blank=True, max_length=2000)),
                (
                    "fill",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("none", "Leave gaps open"),
                            ("estimate", "Estimate"),
                            ("upper-bound", "Upper bound"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "potential_basis",
                    models.CharField(
                        choices=[
                            ("capacity", "Rated capacity for 8,760 hours"),
                            (
                                "limits",
                                "Permit limits, and rated capacity where that is lower or there is none",
                            ),
                            (
                                "five-year",
                                "The country elevator’s rule: the highest receipts of five years × 1.2",
                            ),
                        ],
                        default="capacity",
                        max_length=10,
                    ),
                ),
                (
                    "peak_receipts",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                    ),
                ),
                ("peak_receipts_unit", models.CharField(blank=True, max_length=10)),
                ("peak_receipts_commodity", models.CharField(blank=True, max_length=60)),
                ("serious_nonattainment", models.BooleanField(blank=True, null=True)),
                ("built_after_1978", models.BooleanField(blank=True, null=True)),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="inventories",
                        to="inventory.facility",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "inventories",
                "ordering": ["-year", "id"],
            },
        ),
        migrations.CreateModel(
            name="Explanation",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("code", models.CharField(max_length=60)),
                ("operation", models.CharField(blank=True, max_length=36)),
                ("message", models.TextField()),
                ("text", models.TextField(max_length=2000)),
                (
                    "inventory",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="explanations",
                        to="inventory.inventory",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("version", models.PositiveSmallIntegerField()),
                ("action", models.CharField(max_length=20)),
                ("text", models.TextField(blank=True)),
                ("changes", models.JSONField(blank=True, default=list)),
                (
                    "actor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "inventory",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="events",
                        to="inventory.inventory",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="ControlDevice",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("name", models.CharField(max_length=120)),
                (
                    "kind",
                    models.CharField(choices=inventory.models.year.device_kinds, max_length=20),
                ),
                (
                    "efficiency",
                    inventory.models.base.ExactDecimalField(
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ]
                    ),
                ),
                (
                    "efficiency_pm10",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                (
                    "efficiency_pm25",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                ("basis", models.CharField(blank=True, max_length=300)),
                (
                    "oil_rate",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                    ),
                ),
                ("enforceable", models.BooleanField(default=False)),
                (
                    "measure_code",
                    models.CharField(
                        blank=True, choices=inventory.eis_codes.control_measures, max_length=10
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "inventory",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="devices",
                        to="inventory.inventory",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Operation",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("code", models.CharField(max_length=20, verbose_name="ID")),
                ("name", models.CharField(max_length=120)),
                (
                    "unit_type_code",
                    models.CharField(
                        blank=True, choices=inventory.eis_codes.unit_types, max_length=10
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="operations",
                        to="inventory.facility",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                ("source", models.CharField(max_length=60)),
                ("edition", models.CharField(blank=True, max_length=30)),
                ("parameters", models.JSONField(blank=True, default=dict)),
                ("derived", models.BooleanField(default=False)),
                ("idle", models.BooleanField(default=False)),
                ("passes", inventory.models.base.ExactDecimalField(default=1)),
                (
                    "fill",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("none", "Leave gaps open"),
                            ("estimate", "Estimate"),
                            ("upper-bound", "Upper bound"),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "capture",
                    inventory.models.base.ExactDecimalField(
                        default=100,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                (
                    "built_in",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("after", "The devices come after it"),
                            ("replace", "The devices replace it"),
                        ],
                        max_length=8,
                    ),
                ),
                (
                    "built_in_efficiency",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                (
                    "release",
                    models.CharField(
                        blank=True,
                        choices=[("stack", "A stack or vent"), ("fugitive", "Fugitive")],
                        max_length=8,
                    ),
                ),
                (
                    "capacity",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                    ),
                ),
                ("capacity_unit", models.CharField(blank=True, max_length=10)),
                ("capacity_commodity", models.CharField(blank=True, max_length=60)),
                ("note", models.TextField(blank=True, max_length=2000)),
                (
                    "retired",
                    models.BooleanField(
                        default=False, help_text="The next year starts without it."
                    ),
                ),
                (
                    "material_code",
                    models.CharField(
                        blank=True, choices=inventory.eis_codes.materials, max_length=10
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "inventory",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="entries",
                        to="inventory.inventory",
                    ),
                ),
                (
                    "operation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="entries",
                        to="inventory.operation",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "entries",
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="PermitLimit",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "measure",
                    models.CharField(
                        choices=inventory.models.permits.measures,
                        default="throughput",
                        max_length=10,
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        choices=inventory.models.permits.stages, default="receiving", max_length=20
                    ),
                ),
                ("amount", inventory.models.base.ExactDecimalField()),
                ("unit", models.CharField(max_length=10)),
                ("commodity", models.CharField(blank=True, max_length=60)),
                (
                    "period",
                    models.CharField(
                        choices=[
                            ("calendar", "Calendar year"),
                            ("rolling", "Rolling twelve months"),
                        ],
                        default="calendar",
                        max_length=8,
                    ),
                ),
                ("reference", models.CharField(blank=True, max_length=200)),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "entry",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="limits",
                        to="inventory.entry",
                    ),
                ),
                (
                    "inventory",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="limits",
                        to="inventory.inventory",
                    ),
                ),
            ],
            options={
                "ordering": ["measure", "period", "stage", "id"],
            },
        ),
        migrations.CreateModel(
            name="ReleasePoint",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("code", models.CharField(max_length=15, verbose_name="ID")),
                ("description", models.CharField(blank=True, max_length=100)),
                (
                    "type_code",
                    models.CharField(
                        choices=inventory.eis_codes.release_point_types,
                        max_length=2,
                        verbose_name="type",
                    ),
                ),
                (
                    "height",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="height, ft",
                    ),
                ),
                (
                    "diameter",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="diameter, ft",
                    ),
                ),
                (
                    "temperature",
                    inventory.models.base.ExactDecimalField(
                        blank=True, null=True, verbose_name="exit temperature, °F"
                    ),
                ),
                (
                    "flow",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="flow, acfm",
                    ),
                ),
                (
                    "latitude",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-90),
                            django.core.validators.MaxValueValidator(90),
                        ],
                    ),
                ),
                (
                    "longitude",
                    inventory.models.base.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-180),
                            django.core.validators.MaxValueValidator(180),
                        ],
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="release_points",
                        to="inventory.facility",
                    ),
                ),
            ],
            options={
                "ordering": ["code"],
            },
        ),
        migrations.AddField(
            model_name="entry",
            name="fugitive_point",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="inventory.releasepoint",
            ),
        ),
        migrations.AddField(
            model_name="entry",
            name="stack",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="inventory.releasepoint",
            ),
        ),
        migrations.CreateModel(
            name="SavedFactor",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("name", models.CharField(max_length=120)),
                ("parameters", models.JSONField()),
                (
                    "organization",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="saved_factors",
                        to="accounts.organization",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Throughput",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                ("amount", inventory.models.base.ExactDecimalField()),
                ("unit", models.CharField(max_length=10)),
                ("commodity", models.CharField(blank=True, max_length=60)),
                ("bushel_weight", inventory.models.base.ExactDecimalField(blank=True, null=True)),
                ("month", models.PositiveSmallIntegerField(blank=True, null=True)),
                (
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="throughputs",
                        to="inventory.entry",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Totals",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("pm_fil", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm_fil_marks", models.SmallIntegerField(null=True)),
                ("pm10_fil", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm10_fil_marks", models.SmallIntegerField(null=True)),
                ("pm25_fil", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm25_fil_marks", models.SmallIntegerField(null=True)),
                ("pm_con", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm_con_marks", models.SmallIntegerField(null=True)),
                ("pm10_pri", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm10_pri_marks", models.SmallIntegerField(null=True)),
                ("pm25_pri", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm25_pri_marks", models.SmallIntegerField(null=True)),
                ("nox", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("nox_marks", models.SmallIntegerField(null=True)),
                ("co", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("co_marks", models.SmallIntegerField(null=True)),
                ("so2", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("so2_marks", models.SmallIntegerField(null=True)),
                ("voc", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("voc_marks", models.SmallIntegerField(null=True)),
                ("filed", models.BooleanField(default=False)),
                ("year", models.PositiveSmallIntegerField()),
                ("version", models.PositiveSmallIntegerField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("returned", "Returned"),
                            ("accepted", "Accepted"),
                        ],
                        max_length=10,
                    ),
                ),
                ("changed_at", models.DateTimeField()),
                ("facility_name", models.CharField(max_length=200)),
                ("kind", models.CharField(max_length=30)),
                ("units", models.CharField(max_length=6)),
                ("country", models.CharField(max_length=2)),
                ("state", models.CharField(max_length=60)),
                ("county", models.CharField(max_length=100)),
                ("county_fips", models.CharField(max_length=5)),
                ("operation_count", models.PositiveIntegerField()),
                ("entered_count", models.PositiveIntegerField()),
                (
                    "agency",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.agency",
                    ),
                ),
                (
                    "facility",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="totals",
                        to="inventory.facility",
                    ),
                ),
                (
                    "inventory",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="totals",
                        to="inventory.inventory",
                    ),
                ),
                (
                    "organization",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.organization",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "totals",
            },
        ),
        migrations.CreateModel(
            name="OperationTotals",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("pm_fil", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm_fil_marks", models.SmallIntegerField(null=True)),
                ("pm10_fil", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm10_fil_marks", models.SmallIntegerField(null=True)),
                ("pm25_fil", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm25_fil_marks", models.SmallIntegerField(null=True)),
                ("pm_con", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm_con_marks", models.SmallIntegerField(null=True)),
                ("pm10_pri", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm10_pri_marks", models.SmallIntegerField(null=True)),
                ("pm25_pri", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("pm25_pri_marks", models.SmallIntegerField(null=True)),
                ("nox", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("nox_marks", models.SmallIntegerField(null=True)),
                ("co", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("co_marks", models.SmallIntegerField(null=True)),
                ("so2", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("so2_marks", models.SmallIntegerField(null=True)),
                ("voc", models.DecimalField(decimal_places=30, max_digits=65, null=True)),
                ("voc_marks", models.SmallIntegerField(null=True)),
                ("operation", models.UUIDField()),
                ("name", models.CharField(max_length=120)),
                ("code", models.CharField(max_length=20)),
                ("source", models.CharField(max_length=60)),
                ("scc", models.CharField(max_length=10)),
                ("stage", models.CharField(max_length=20)),
                ("amount", models.JSONField()),
                (
                    "totals",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="inventory.totals",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "operation totals",
            },
        ),
        migrations.CreateModel(
            name="ControlStep",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="steps",
                        to="inventory.controldevice",
                    ),
                ),
                (
                    "entry",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="control_steps",
                        to="inventory.entry",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "constraints": [
                    models.UniqueConstraint(fields=("entry", "device"), name="counted_once")
                ],
            },
        ),
        migrations.AddIndex(
            model_name="facility",
            index=models.Index(
                fields=["organization", "name", "id", "search"],
                name="inventory_f_organiz_f1fdc1_idx",
            ),
        ),
        migrations.AddIndex(
            model_name="facility",
            index=models.Index(
                fields=["organization", "id"], name="inventory_f_organiz_42d1b9_idx"
            ),
        ),
        migrations.AddIndex(
            model_name="facility",
            index=models.Index(fields=["agency", "name"], name="inventory_f_agency__f3bcb1_idx"),
        ),
        migrations.AddIndex(
            model_name="facility",
            index=models.Index(fields=["agency", "id"], name="inventory_f_agency__e26de3_idx"),
        ),
        migrations.AddConstraint(
            model_name="facility",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("name"),
                models.F("organization"),
                name="facility_name_once",
                violation_error_message="Your organization has a facility of this name already.",
            ),
        ),
        migrations.AddConstraint(
            model_name="inventory",
            constraint=models.UniqueConstraint(fields=("facility", "year"), name="one_per_year"),
        ),
        migrations.AddConstraint(
            model_name="explanation",
            constraint=models.UniqueConstraint(
                fields=("inventory", "code", "operation"), name="one_answer"
            ),
        ),
        migrations.AddConstraint(
            model_name="controldevice",
            constraint=models.UniqueConstraint(
                fields=("inventory", "name"), name="device_name_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="operation",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("code"),
                models.F("facility"),
                name="operation_code_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="operation",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("name"),
                models.F("facility"),
                name="operation_name_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="releasepoint",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("code"),
                models.F("facility"),
                name="release_point_code_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="entry",
            constraint=models.UniqueConstraint(
                fields=("inventory", "operation"), name="entered_once_a_year"
            ),
        ),
        migrations.AddConstraint(
            model_name="savedfactor",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Lower("name"),
                models.F("organization"),
                name="saved_factor_name_once",
            ),
        ),
        migrations.AddIndex(
            model_name="totals",
            index=models.Index(
                condition=models.Q(("filed", False)),
                fields=["organization", "id"],
                name="own_totals",
            ),
        ),
        migrations.AddIndex(
            model_name="totals",
            index=models.Index(
                condition=models.Q(("filed", False)),
                fields=["organization", "year", "id"],
                name="own_totals_in_year",
            ),
        ),
        migrations.AddIndex(
            model_name="totals",
            index=models.Index(
                condition=models.Q(("filed", True)), fields=["agency", "id"], name="filed_totals"
            ),
        ),
        migrations.AddIndex(
            model_name="totals",
            index=models.Index(
                condition=models.Q(("filed", True)),
                fields=["agency", "year", "id"],
                name="filed_totals_in_year",
            ),
        ),
        migrations.AddIndex(
            model_name="totals",
            index=models.Index(
                django.db.models.functions.text.Lower("facility_name"), name="totals_by_name"
            ),
        ),
        migrations.AddConstraint(
            model_name="totals",
            constraint=models.UniqueConstraint(
                fields=("inventory", "filed"), name="one_row_for_each_side"
            ),
        ),
    ]
