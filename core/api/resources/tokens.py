from django.db.models import QuerySet
from rest_framework import serializers

from core.api import Call, Routes
from core.models import ApiToken
from core.tokens import revoke_token as revoke

routes = Routes("Tokens", "tokens/")


class TokenSerializer(serializers.ModelSerializer):
    class Meta:
        model = ApiToken
        fields = [
            *("id", "name", "scope", "project_id", "ends_with"),
            *("created_at", "valid_until", "revoked_at", "last_used_on"),
        ]


@routes.paged("", TokenSerializer)
def tokens(call: Call) -> QuerySet[ApiToken]:
    """The caller's tokens.

    New ones are made only on the tokens page or by `occs token`, so that a token that has leaked
    cannot make another.
    """
    return call.user.api_tokens.all()


@routes.post("<int:token_id>/revoke/", TokenSerializer)
def revoke_token(call: Call, token_id: int) -> ApiToken:
    """Revoke a token."""
    return revoke(actor=call.user, token_id=token_id)
