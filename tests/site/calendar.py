from datetime import timedelta

from django.utils import timezone


class Calendar:
    """Moves the application's present forward by whole days."""

    def __init__(self, monkeypatch):
        self.start = self.now = timezone.now()
        monkeypatch.setattr(timezone, "now", lambda: self.now)

    def go_to(self, days):
        self.now = self.start + timedelta(days=days)

    def day(self, days):
        return timezone.localdate(self.start + timedelta(days=days))
