from verification.models.body import Competence, CompetenceEvidence, Interest, RequiredDocument
from verification.models.clock import Overrun, Pause
from verification.models.dossier import Dossier
from verification.models.engagement import (
    Attachment,
    Contract,
    Engagement,
    ReceivedVersion,
    StepCode,
    TeamMember,
)
from verification.models.fieldwork import Caption, Interview, RecordDraw, SampledRecord
from verification.models.findings import Finding, FindingEntry
from verification.models.issuing import Annulment, Numbering, SigningCertificate
from verification.models.materiality import Misstatement, Recomputation, Threshold
from verification.models.outcome import Decision, DraftReport, IssuedReport, Review, SendBack
from verification.models.publication import Cancellation, Publication, Registration, Takedown
from verification.models.retention import (
    Disposal,
    DisposalProposal,
    HoldRelease,
    LegalHold,
    ProjectEnding,
    RecordCheck,
)
from verification.models.work import (
    ChecklistItem,
    DocumentReview,
    Meetings,
    Plan,
    ReportText,
    SitePlan,
    Visit,
)

__all__ = [
    "Annulment",
    "Attachment",
    "Cancellation",
    "Caption",
    "ChecklistItem",
    "Competence",
    "CompetenceEvidence",
    "Contract",
    "Decision",
    "Disposal",
    "DisposalProposal",
    "DocumentReview",
    "Dossier",
    "DraftReport",
    "Engagement",
    "Finding",
    "FindingEntry",
    "HoldRelease",
    "Interest",
    "Interview",
    "IssuedReport",
    "LegalHold",
    "Meetings",
    "Misstatement",
    "Numbering",
    "Overrun",
    "Pause",
    "Plan",
    "ProjectEnding",
    "Publication",
    "ReceivedVersion",
    "Recomputation",
    "RecordCheck",
    "RecordDraw",
    "Registration",
    "ReportText",
    "RequiredDocument",
    "Review",
    "SampledRecord",
    "SendBack",
    "SigningCertificate",
    "SitePlan",
    "StepCode",
    "Takedown",
    "TeamMember",
    "Threshold",
    "Visit",
]
