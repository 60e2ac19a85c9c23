import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import accounting.checks.models
from core.first_migration import FirstMigration


class Migration(FirstMigration):
    initial = True

    dependencies = [
        ("core", "0001_initial"),
        ("factors", "0001_initial"),
        ("monitoring", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Claim",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(db_index=True, max_length=64)),
                ("name", models.TextField()),
                ("activity", models.TextField()),
                ("tonnes", models.FloatField()),
                ("opens", models.DateTimeField()),
                ("closes", models.DateTimeField()),
                ("is_batch", models.BooleanField(default=False)),
                ("ships", models.JSONField(default=list)),
                ("came_in_stock", models.BooleanField(default=False)),
                ("left_in_stock", models.BooleanField(default=False)),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="claims",
                        to="monitoring.period",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Statement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(verbose_name="version")),
                ("format", models.CharField(default="occs-statement/1", max_length=30)),
                ("engine_version", models.CharField(max_length=30)),
                ("about", models.JSONField()),
                ("inputs", models.JSONField()),
                ("calculation", models.JSONField()),
                ("sha256", models.CharField(max_length=64, verbose_name="SHA-256")),
                ("reason", models.TextField(blank=True, verbose_name="what changed, and why")),
                ("submitted_at", models.DateTimeField()),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="statements",
                        to="monitoring.period",
                    ),
                ),
                (
                    "submitted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["version"],
            },
        ),
        migrations.CreateModel(
            name="Rendering",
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
                    "statement",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="rendering",
                        to="accounting.statement",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StatementFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(max_length=20)),
                ("name", models.CharField(max_length=300)),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                    ),
                ),
                (
                    "statement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="files",
                        to="accounting.statement",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="StatementReport",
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
                            ("accounting", "Accounting report (T/CSICE 060 annex D)"),
                            ("removal", "Removal statement (T/CECRPA draft annex A)"),
                            ("oilfield", "Reduction report (DB37/T 4548 annex C)"),
                            ("power", "Emissions report (CSEE guide)"),
                            ("plan", "Monitoring plan"),
                        ],
                        max_length=20,
                    ),
                ),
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
                    "statement",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="reports",
                        to="accounting.statement",
                        verbose_name="version",
                    ),
                ),
                (
                    "word_file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="core.storedfile",
                    ),
                ),
            ],
            options={
                "ordering": ["kind"],
            },
        ),
        migrations.CreateModel(
            name="CheckAnswer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=16)),
                ("subject", models.CharField(max_length=200, verbose_name="automatic check")),
                ("state", models.CharField(max_length=64)),
                ("reason", models.TextField(verbose_name="reason")),
                ("by", models.CharField(max_length=400, verbose_name="answered by")),
                ("answered_at", models.DateTimeField()),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="check_answers",
                        to="monitoring.period",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("period", "key"), name="answered_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="CrossCheck",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "against",
                    models.CharField(
                        choices=accounting.checks.models.reference_choices,
                        max_length=20,
                        verbose_name="checked against",
                    ),
                ),
                ("month", models.CharField(blank=True, max_length=7, verbose_name="month")),
                ("unit", models.CharField(max_length=30, verbose_name="unit")),
                (
                    "amount",
                    models.DecimalField(
                        decimal_places=6,
                        max_digits=19,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="amount on that record",
                    ),
                ),
                (
                    "opening",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        max_digits=19,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="opening stock",
                    ),
                ),
                (
                    "closing",
                    models.DecimalField(
                        blank=True,
                        decimal_places=6,
                        max_digits=19,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="closing stock",
                    ),
                ),
                (
                    "note",
                    models.CharField(
                        blank=True,
                        help_text="Such as the invoice's number.",
                        max_length=200,
                        verbose_name="which record",
                    ),
                ),
                (
                    "activity",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="cross_checks",
                        to="monitoring.activity",
                        verbose_name="ledger row",
                    ),
                ),
            ],
            options={
                "ordering": ["activity_id", "against", "month"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("activity", "against", "month"),
                        name="cross_checked_once",
                        violation_error_message="The row has such an amount already. Edit that one.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="FactorNotice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("is_withdrawal", models.BooleanField()),
                ("before", models.JSONField(blank=True)),
                ("after", models.JSONField(blank=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("is_seen", models.BooleanField(default=False)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="factors.edition",
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="core.job"
                    ),
                ),
                (
                    "period",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="factor_notices",
                        to="monitoring.period",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(fields=("period", "job"), name="told_once")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="statement",
            constraint=models.UniqueConstraint(
                fields=("period", "version"), name="one_statement_a_version"
            ),
        ),
        migrations.AddConstraint(
            model_name="statementreport",
            constraint=models.UniqueConstraint(
                fields=("statement", "kind"), name="report_rendered_once"
            ),
        ),
    ]
