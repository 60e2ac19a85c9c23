from django.db.models import QuerySet
from rest_framework import serializers

from core.api import Body, Call, Routes, body_of
from core.api.shared import WordsSerializer
from core.forms.notices import MailChoiceForm
from core.models import MailChoice, Notice
from core.notices import services
from core.portable import LARGEST_ID
from core.waiting import Waiting, everything_waiting_for

routes = Routes("Notices")


class WaitingSerializer(serializers.Serializer):
    action = serializers.CharField()
    subject = serializers.CharField(allow_blank=True)
    url = serializers.CharField(help_text="The page's path.")
    due = serializers.DateField(allow_null=True)
    is_news = serializers.BooleanField()


class NoticeSerializer(serializers.ModelSerializer):
    action = WordsSerializer()
    subject = WordsSerializer()

    class Meta:
        model = Notice
        fields = [
            *("id", "stage", "action", "subject", "url", "due"),
            *("is_current", "created_at", "read_at"),
        ]


class MailChoiceSerializer(serializers.ModelSerializer):
    class Meta:
        model = MailChoice
        fields = ["wants_mail", "language"]


class NoticesReadInput(Body):
    ids = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=LARGEST_ID), max_length=500
    )


@routes.paged("waiting/", WaitingSerializer)
def waiting(call: Call) -> list[Waiting]:
    """What waits for the caller, as on the home page, the most urgent first."""
    return everything_waiting_for(call.user)


@routes.paged(
    "notices/",
    NoticeSerializer,
    filters={
        "is_current": serializers.BooleanField(required=False),
        "is_unread": serializers.BooleanField(required=False, source="read_at__isnull"),
        "stage": serializers.ChoiceField(Notice.Stage.choices, required=False),
    },
)
def notices(call: Call) -> QuerySet[Notice]:
    """The caller's notices, newest first. Unlike the page, this marks none as read."""
    services.refresh(call.user)
    return call.user.notices.all()


@routes.post("notices/read/", body=NoticesReadInput)
def mark_notices_read(call: Call) -> None:
    """Mark notices as read, so that they are not mailed. Ids of others' notices are ignored."""
    services.mark_read(actor=call.user, notice_ids=call.data["ids"])


@routes.get("notices/mail/", MailChoiceSerializer)
def mail_choice(call: Call) -> MailChoice:
    """Whether the caller gets notices by e-mail, and in which language."""
    return MailChoice.of(call.user)


@routes.patch("notices/mail/", MailChoiceSerializer, body=body_of("MailChoice", MailChoiceForm))
def choose_mail(call: Call) -> MailChoice:
    """Change the choice of e-mails."""
    services.choose_mail(actor=call.user, **call.clean(MailChoiceForm, instance=mail_choice(call)))
    return mail_choice(call)
