"""What guards an account. None of it is ever shown, or written to the audit trail."""

from django.db import models

from core.models.accounts import User


class SecondFactor(models.Model):
    user = models.OneToOneField(User, models.CASCADE, related_name="second_factor")
    sealed_key = models.TextField()
    # The time step of the last code that was accepted. Only later ones are.
    last_step = models.BigIntegerField()


class RecoveryCode(models.Model):
    factor = models.ForeignKey(SecondFactor, models.CASCADE, related_name="recovery_codes")
    code_hash = models.CharField(max_length=64)


class ResetLink(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="reset_links")
    key_hash = models.CharField(max_length=64, unique=True)
    # A hash of the password and the address, so that a change of either voids the link.
    account_state = models.CharField(max_length=64)
    # Nobody: it was asked for on the sign-in page, and mailed.
    made_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    expires_at = models.DateTimeField()


class FailureCount(models.Model):
    name_hash = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveSmallIntegerField(default=0)
    last_at = models.DateTimeField(db_index=True)
