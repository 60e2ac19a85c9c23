from core.jobs.queue import enqueue, report_progress, retry

__all__ = ["enqueue", "report_progress", "retry"]
