from core.models.accounts import Membership, Organisation, Role, User
from core.models.api import ApiToken, IdempotentRequest
from core.models.audit import AuditEvent, AuditTrail
from core.models.files import StoredFile
from core.models.frozen import DeletionPermit, Frozen
from core.models.invitations import Invitation
from core.models.jobs import Job
from core.models.notices import MailChoice, Notice
from core.models.sign_in import FailureCount, RecoveryCode, ResetLink, SecondFactor

__all__ = [
    "ApiToken",
    "AuditEvent",
    "AuditTrail",
    "DeletionPermit",
    "FailureCount",
    "Frozen",
    "IdempotentRequest",
    "Invitation",
    "Job",
    "MailChoice",
    "Membership",
    "Notice",
    "Organisation",
    "RecoveryCode",
    "ResetLink",
    "Role",
    "SecondFactor",
    "StoredFile",
    "User",
]
