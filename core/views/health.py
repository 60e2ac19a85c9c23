from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse

from core.jobs import pulse
from core.models import User


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    """Only the database makes it fail: without the rest, pages work and jobs wait."""
    parts = {"database": "ok", "broker": "ok"}
    try:
        User.objects.exists()
    except Error:
        parts["database"] = "down"
    try:
        parts |= {role: "ok" if pulse.is_alive(role) else "down" for role in ("worker", "beat")}
    except pulse.BrokerDownError:
        parts |= {"broker": "down", "worker": "unknown", "beat": "unknown"}
    if parts["database"] == "down":
        return JsonResponse({"status": "down", **parts}, status=503)
    return JsonResponse({"status": "ok" if set(parts.values()) == {"ok"} else "degraded", **parts})
