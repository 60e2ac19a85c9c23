from core.audit.chain import SITE_TRAIL, Event, broken_trails, delete, record, save

__all__ = ["SITE_TRAIL", "Event", "broken_trails", "delete", "record", "save"]
