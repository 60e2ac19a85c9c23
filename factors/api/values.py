from typing import Any

from rest_framework import serializers

from core.api import Call, Routes
from core.api.shared import WordsSerializer
from factors import selectors

routes = Routes("Factors", "factors/")
EXACT = ("table", "edition", "key")


class FactorSerializer(serializers.Serializer):
    table = serializers.CharField()
    key = serializers.CharField()
    edition = serializers.CharField()
    # A decimal as text, so that no digit is lost.
    value = serializers.CharField()
    unit = serializers.CharField()
    valid_from = serializers.CharField(allow_null=True)
    valid_until = serializers.CharField(allow_null=True)
    checked = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        # DRF's own fields have attributes of these names.
        return {**super().get_fields(), "label": WordsSerializer(), "source": WordsSerializer()}


@routes.paged(
    "",
    FactorSerializer,
    query={name: serializers.CharField(required=False, allow_blank=True) for name in (*EXACT, "q")},
    page_size=500,
)
def factors(call: Call) -> list[dict[str, Any]]:
    """The published values.

    `table`, `edition` and `key` filter exactly; `q` searches both languages.
    """
    filters = {name: call.query[name] for name in EXACT if name in call.query}
    found = selectors.matching(selectors.published_factors(), call.query.get("q", ""))
    return [stored for f in found if filters.items() <= (stored := f.to_json()).items()]
