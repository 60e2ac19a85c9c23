from decimal import Decimal

import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import monitoring.models.ledger
import monitoring.models.meters
import monitoring.models.plans
import monitoring.models.projects
import monitoring.models.remarks
import monitoring.validators
from core.first_migration import FirstMigration


class Migration(FirstMigration):
    initial = True

    dependencies = [
        ("core", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Period",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateField(verbose_name="first day")),
                ("end", models.DateField(verbose_name="last day")),
                (
                    "timezone",
                    models.CharField(
                        default="Asia/Shanghai",
                        help_text="The period begins and ends at midnight in this zone.",
                        max_length=60,
                        validators=[monitoring.validators.validate_timezone],
                        verbose_name="time zone",
                    ),
                ),
                (
                    "province",
                    models.CharField(
                        blank=True,
                        choices=monitoring.models.projects.province_choices,
                        help_text="Where grid electricity is drawn. Each edition's region follows from it.",
                        max_length=20,
                        verbose_name="province",
                    ),
                ),
                (
                    "grid_region",
                    models.CharField(
                        blank=True,
                        choices=monitoring.models.projects.region_choices,
                        help_text="Instead of the province. If both are given, this counts.",
                        max_length=20,
                        verbose_name="grid region",
                    ),
                ),
                (
                    "grid_year",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="A year. Left empty, the newest that is not later than the period.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1990),
                            django.core.validators.MaxValueValidator(2200),
                        ],
                        verbose_name="edition of the grid factors",
                    ),
                ),
                (
                    "deduction",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        help_text="Formula A.1 of the T/CECRPA draft. It has no default: take your project's.",
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                        verbose_name="deduction for data error (%)",
                    ),
                ),
                (
                    "design_estimate",
                    models.DecimalField(
                        blank=True,
                        decimal_places=3,
                        help_text="What the project's design document expects for this period.",
                        max_digits=14,
                        null=True,
                        verbose_name="design estimate of the removal (t CO2e)",
                    ),
                ),
                (
                    "phase",
                    models.CharField(
                        blank=True,
                        choices=monitoring.models.projects.phase_choices,
                        max_length=20,
                        verbose_name="phase",
                    ),
                ),
                (
                    "operator",
                    models.CharField(
                        blank=True,
                        choices=monitoring.models.projects.operator_choices,
                        max_length=20,
                        verbose_name="reporting entity",
                    ),
                ),
                ("systems", models.JSONField(blank=True, default=list, verbose_name="systems")),
                (
                    "late_calibration",
                    models.CharField(
                        choices=monitoring.models.projects.late_calibration_choices,
                        default="report",
                        help_text="Correcting is the CDM's practice, not the standards'. The report names it.",
                        max_length=20,
                        verbose_name="readings taken while a calibration had lapsed",
                    ),
                ),
                (
                    "factor_uncertainty",
                    models.JSONField(
                        blank=True, default=dict, verbose_name="uncertainty of factors"
                    ),
                ),
                (
                    "particulars",
                    models.JSONField(blank=True, default=dict, verbose_name="particulars"),
                ),
                (
                    "monitoring_notes",
                    models.TextField(
                        blank=True, verbose_name="how the monitoring plan was carried out"
                    ),
                ),
                ("remarks", models.TextField(blank=True, verbose_name="other matters to report")),
                ("is_open", models.BooleanField(default=True, verbose_name="open to changes")),
            ],
            options={
                "ordering": ["-start"],
            },
        ),
        migrations.CreateModel(
            name="Document",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("plan", "Monitoring plan"),
                            ("design", "Project design document"),
                            ("ownership", "Ship's title or authorisation"),
                            ("geology", "Geological assessment"),
                            ("calibration", "Calibration certificate"),
                            ("evidence", "Other evidence"),
                        ],
                        max_length=20,
                        verbose_name="kind",
                    ),
                ),
                ("name", models.CharField(max_length=300)),
                ("added_at", models.DateTimeField(auto_now_add=True)),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                        verbose_name="SHA-256",
                    ),
                ),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="monitoring.period",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Instrument",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("tag", models.CharField(max_length=60, verbose_name="tag or serial number")),
                (
                    "name",
                    models.CharField(blank=True, max_length=200, verbose_name="type and model"),
                ),
                (
                    "serial",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="maker's serial number"
                    ),
                ),
                (
                    "place",
                    models.CharField(
                        blank=True, max_length=200, verbose_name="where it is installed"
                    ),
                ),
                (
                    "accuracy",
                    models.DecimalField(
                        decimal_places=4,
                        help_text="The greatest permitted error. Class 0.5 is 0.5 %.",
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                        verbose_name="accuracy (%)",
                    ),
                ),
                (
                    "range_low",
                    models.CharField(
                        blank=True,
                        help_text="With its unit: 0 t/h.",
                        max_length=60,
                        verbose_name="low end of the range",
                    ),
                ),
                (
                    "range_high",
                    models.CharField(
                        blank=True,
                        help_text="With its unit: 50 t/h. A reading beyond the range is flagged.",
                        max_length=60,
                        verbose_name="high end of the range",
                    ),
                ),
                (
                    "installed",
                    models.DateField(blank=True, null=True, verbose_name="first day in service"),
                ),
                (
                    "retired",
                    models.DateField(
                        blank=True,
                        help_text="Only if nothing took its place. Otherwise record its replacement.",
                        null=True,
                        verbose_name="last day in service",
                    ),
                ),
                (
                    "note",
                    models.TextField(
                        blank=True, max_length=2000, verbose_name="note on the instrument"
                    ),
                ),
                (
                    "replaces",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="successor",
                        to="monitoring.instrument",
                        verbose_name="replaces",
                    ),
                ),
            ],
            options={
                "ordering": ["tag"],
            },
        ),
        migrations.CreateModel(
            name="Meter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="meter")),
                (
                    "reading",
                    models.CharField(
                        choices=monitoring.models.meters.reading_choices,
                        max_length=10,
                        verbose_name="kind of reading",
                    ),
                ),
                ("unit", models.CharField(max_length=30, verbose_name="unit")),
                (
                    "stamp",
                    models.CharField(
                        choices=[
                            ("start", "The start of the interval that the row covers"),
                            ("end", "The end of the interval that the row covers"),
                        ],
                        default="start",
                        max_length=5,
                        verbose_name="a row's time marks",
                    ),
                ),
                (
                    "interval",
                    models.CharField(
                        blank=True,
                        help_text="Such as 15 min, 1 h or month. Left empty, the commonest step between rows.",
                        max_length=30,
                        verbose_name="logging interval",
                    ),
                ),
                (
                    "rollover",
                    models.PositiveBigIntegerField(
                        blank=True, null=True, verbose_name="count at which the totaliser wraps"
                    ),
                ),
                (
                    "gaps",
                    models.CharField(
                        blank=True,
                        choices=monitoring.models.meters.gap_choices,
                        help_text="Left empty, the monitoring plan's rule. Injection is never filled, except from the period before under DB37/T 4548.",
                        max_length=10,
                        verbose_name="time without readings",
                    ),
                ),
                (
                    "instrument",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="meters",
                        to="monitoring.instrument",
                        verbose_name="instrument",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="GapExplanation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateTimeField(verbose_name="from")),
                ("end", models.DateTimeField(verbose_name="to")),
                ("reason", models.CharField(max_length=500, verbose_name="reason")),
                ("made_at", models.DateTimeField(auto_now_add=True)),
                (
                    "cause",
                    models.CharField(
                        choices=monitoring.models.remarks.cause_choices,
                        max_length=10,
                        verbose_name="cause",
                    ),
                ),
                (
                    "made_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "meter",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="explanations",
                        to="monitoring.meter",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="MeterFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=300)),
                ("layout", models.JSONField(blank=True, default=dict)),
                ("overlaps", models.JSONField(blank=True, default=list)),
                ("uploaded_at", models.DateTimeField(auto_now_add=True)),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                        verbose_name="SHA-256",
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.job",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="MeterColumn",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("sheet", models.CharField(blank=True, max_length=200, verbose_name="sheet")),
                ("mapping", models.JSONField()),
                ("shape", models.CharField(max_length=64)),
                ("priority", models.IntegerField(default=0, verbose_name="priority")),
                (
                    "priority_reason",
                    models.CharField(blank=True, max_length=500, verbose_name="reason"),
                ),
                ("first_at", models.DateTimeField()),
                ("last_at", models.DateTimeField()),
                ("count", models.PositiveBigIntegerField(verbose_name="readings")),
                ("stated_unit", models.CharField(blank=True, max_length=60)),
                (
                    "meter",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="columns",
                        to="monitoring.meter",
                        verbose_name="meter",
                    ),
                ),
                (
                    "readings",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                    ),
                ),
                (
                    "meter_file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="columns",
                        to="monitoring.meterfile",
                        verbose_name="file",
                    ),
                ),
            ],
            options={
                "ordering": ["first_at", "pk"],
            },
        ),
        migrations.CreateModel(
            name="LedgerImport",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=300, verbose_name="file")),
                ("kind", models.CharField(blank=True, max_length=30)),
                ("grids", models.JSONField()),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                        verbose_name="SHA-256",
                    ),
                ),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="ledger_imports",
                        to="monitoring.period",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PlanVersion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField(verbose_name="version")),
                ("content", models.JSONField()),
                ("about", models.JSONField()),
                ("sha256", models.CharField(max_length=64, verbose_name="SHA-256")),
                ("reason", models.TextField(blank=True, verbose_name="what changed, and why")),
                ("adopted_at", models.DateTimeField()),
                (
                    "adopted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["number"],
            },
        ),
        migrations.CreateModel(
            name="PlanPrint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.job"
                    ),
                ),
                (
                    "pdf",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                    ),
                ),
                (
                    "word",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                    ),
                ),
                (
                    "version",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="print",
                        to="monitoring.planversion",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="period",
            name="plan",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="periods",
                to="monitoring.planversion",
                verbose_name="Monitoring plan",
            ),
        ),
        migrations.CreateModel(
            name="Project",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("ship", "Capture on ships"),
                            ("oilfield", "CO2 flooding of an oil field"),
                            ("power", "Power-sector CCUS"),
                        ],
                        default="ship",
                        max_length=20,
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="project name")),
                ("location", models.CharField(max_length=300, verbose_name="location")),
                ("industry", models.CharField(blank=True, max_length=100, verbose_name="industry")),
                ("scale", models.CharField(blank=True, max_length=300, verbose_name="scale")),
                (
                    "process",
                    models.TextField(
                        blank=True,
                        help_text="How the CO2 is captured, carried and stored. The reports print this.",
                        verbose_name="process",
                    ),
                ),
                (
                    "corners",
                    models.TextField(
                        blank=True,
                        help_text="One corner a line: latitude north, then longitude east, as 21.35, 114.92.",
                        validators=[monitoring.validators.validate_corners],
                        verbose_name="corner coordinates of the storage area",
                    ),
                ),
                (
                    "particulars",
                    models.JSONField(blank=True, default=dict, verbose_name="particulars"),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="projects",
                        to="core.organisation",
                        verbose_name="project owner",
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.AddField(
            model_name="planversion",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="plans",
                to="monitoring.project",
            ),
        ),
        migrations.CreateModel(
            name="PlanDraft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content", models.JSONField(verbose_name="details")),
                (
                    "project",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="monitoring.project",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="period",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="periods",
                to="monitoring.project",
            ),
        ),
        migrations.AddField(
            model_name="meterfile",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="meter_files",
                to="monitoring.project",
            ),
        ),
        migrations.AddField(
            model_name="meter",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="meters",
                to="monitoring.project",
            ),
        ),
        migrations.AddField(
            model_name="instrument",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="instruments",
                to="monitoring.project",
            ),
        ),
        migrations.CreateModel(
            name="ReadingCorrection",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateTimeField(verbose_name="from")),
                ("end", models.DateTimeField(verbose_name="to")),
                ("reason", models.CharField(max_length=500, verbose_name="reason")),
                ("made_at", models.DateTimeField(auto_now_add=True)),
                (
                    "value",
                    models.CharField(blank=True, max_length=50, verbose_name="corrected value"),
                ),
                (
                    "column",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="corrections",
                        to="monitoring.metercolumn",
                    ),
                ),
                (
                    "made_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Site",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "stage",
                    models.CharField(
                        choices=monitoring.models.projects.stage_choices,
                        max_length=20,
                        verbose_name="stage",
                    ),
                ),
                (
                    "imo",
                    models.CharField(
                        blank=True,
                        max_length=7,
                        validators=[monitoring.validators.validate_imo],
                        verbose_name="IMO number",
                    ),
                ),
                ("location", models.CharField(blank=True, max_length=300, verbose_name="location")),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sites",
                        to="monitoring.project",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="CarriedRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=60, verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=monitoring.models.ledger.kind_choices,
                        max_length=30,
                        verbose_name="kind",
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        choices=monitoring.models.projects.stage_choices,
                        max_length=20,
                        verbose_name="stage",
                    ),
                ),
                ("values", models.JSONField()),
                ("details", models.JSONField()),
                ("opens_as_closed", models.BooleanField(default=False)),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="carried_rows",
                        to="monitoring.period",
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="monitoring.site",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Activity",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=60, verbose_name="name")),
                (
                    "kind",
                    models.CharField(
                        choices=monitoring.models.ledger.kind_choices,
                        max_length=30,
                        verbose_name="kind",
                    ),
                ),
                (
                    "stage",
                    models.CharField(
                        choices=monitoring.models.projects.stage_choices,
                        max_length=20,
                        verbose_name="stage",
                    ),
                ),
                ("values", models.JSONField()),
                ("details", models.JSONField(verbose_name="details")),
                (
                    "evidence",
                    models.ManyToManyField(
                        related_name="activities", to="monitoring.document", verbose_name="evidence"
                    ),
                ),
                (
                    "meters",
                    models.ManyToManyField(related_name="activities", to="monitoring.meter"),
                ),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="activities",
                        to="monitoring.period",
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="activities",
                        to="monitoring.site",
                        verbose_name="ship or site",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Survey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=monitoring.models.plans.survey_kind_choices,
                        max_length=20,
                        verbose_name="what was surveyed",
                    ),
                ),
                ("date", models.DateField(verbose_name="surveyed on")),
                (
                    "until",
                    models.DateField(
                        blank=True,
                        help_text="For a survey of several days, or monitoring that ran without a break.",
                        null=True,
                        verbose_name="last day",
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        choices=monitoring.models.plans.outcome_choices,
                        max_length=20,
                        verbose_name="outcome of the survey",
                    ),
                ),
                (
                    "results",
                    models.TextField(
                        help_text="The points, the values with their units, and how they compare with before.",
                        max_length=4000,
                        verbose_name="what was measured and found",
                    ),
                ),
                ("by", models.CharField(blank=True, max_length=200, verbose_name="surveyed by")),
                (
                    "evidence",
                    models.ManyToManyField(
                        related_name="surveys", to="monitoring.document", verbose_name="evidence"
                    ),
                ),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="surveys",
                        to="monitoring.period",
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="surveys",
                        to="monitoring.site",
                        verbose_name="site",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "pk"],
            },
        ),
        migrations.CreateModel(
            name="WithdrawnImport",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("start", models.DateTimeField(verbose_name="from")),
                ("end", models.DateTimeField(verbose_name="to")),
                ("reason", models.CharField(max_length=500, verbose_name="reason")),
                ("made_at", models.DateTimeField(auto_now_add=True)),
                ("meter_name", models.CharField(max_length=100, verbose_name="meter")),
                (
                    "made_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "meter_file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="withdrawals",
                        to="monitoring.meterfile",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Calibration",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField(verbose_name="calibrated on")),
                ("valid_until", models.DateField(verbose_name="valid until")),
                (
                    "error",
                    models.DecimalField(
                        blank=True,
                        decimal_places=4,
                        max_digits=7,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("-100")),
                            django.core.validators.MaxValueValidator(Decimal("100")),
                        ],
                        verbose_name="error found (%)",
                    ),
                ),
                (
                    "number",
                    models.CharField(blank=True, max_length=100, verbose_name="certificate number"),
                ),
                (
                    "issuer",
                    models.CharField(blank=True, max_length=200, verbose_name="calibrated by"),
                ),
                ("name", models.CharField(max_length=300)),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                        verbose_name="SHA-256",
                    ),
                ),
                (
                    "instrument",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calibrations",
                        to="monitoring.instrument",
                    ),
                ),
            ],
            options={
                "ordering": ["date", "pk"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("valid_until__gte", models.F("date"))),
                        name="certificate_runs_forward",
                        violation_error_message="The last day cannot be before the first.",
                    )
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="metercolumn",
            constraint=models.UniqueConstraint(
                fields=("meter", "meter_file", "sheet"), name="imported_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="document",
            constraint=models.UniqueConstraint(fields=("period", "name"), name="document_named"),
        ),
        migrations.AddConstraint(
            model_name="project",
            constraint=models.UniqueConstraint(
                fields=("owner", "name"),
                name="project_named_once",
                violation_error_message="Another project has this name.",
            ),
        ),
        migrations.AddConstraint(
            model_name="planversion",
            constraint=models.UniqueConstraint(fields=("project", "number"), name="plan_numbered"),
        ),
        migrations.AddConstraint(
            model_name="period",
            constraint=models.CheckConstraint(
                condition=models.Q(("end__gte", models.F("start"))),
                name="period_runs_forward",
                violation_error_message="The last day cannot be before the first.",
            ),
        ),
        migrations.AddConstraint(
            model_name="meterfile",
            constraint=models.UniqueConstraint(
                fields=("project", "name"), name="meter_file_named_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="meterfile",
            constraint=models.UniqueConstraint(
                fields=("project", "file"), name="meter_file_kept_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="meter",
            constraint=models.UniqueConstraint(fields=("project", "name"), name="meter_named_once"),
        ),
        migrations.AddConstraint(
            model_name="instrument",
            constraint=models.UniqueConstraint(
                fields=("project", "tag"),
                name="instrument_tagged_once",
                violation_error_message="Another instrument has this tag.",
            ),
        ),
        migrations.AddConstraint(
            model_name="site",
            constraint=models.UniqueConstraint(
                fields=("project", "name"),
                name="site_named_once",
                violation_error_message="Another ship or site of this project has this name.",
            ),
        ),
        migrations.AddConstraint(
            model_name="site",
            constraint=models.UniqueConstraint(
                condition=models.Q(("imo", ""), _negated=True),
                fields=("project", "imo"),
                name="ship_listed_once",
                violation_error_message="This project has a ship with this IMO number already.",
            ),
        ),
        migrations.AddConstraint(
            model_name="activity",
            constraint=models.UniqueConstraint(
                fields=("period", "name"),
                name="activity_named_once",
                violation_error_message="Another row of this period has this name.",
            ),
        ),
        migrations.AddConstraint(
            model_name="survey",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("until", None), ("until__gte", models.F("date")), _connector="OR"
                ),
                name="survey_runs_forward",
                violation_error_message="The last day cannot be before the first.",
            ),
        ),
    ]
