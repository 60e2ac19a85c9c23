"""Notices of what waits or is overdue. They are made from settings.WAITING_SOURCES."""
