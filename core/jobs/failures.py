"""Why a job failed, in words that show nothing of the server."""

import errno

from django.db import InterfaceError, OperationalError

from core.text import Text

WORKER_LOST = Text(
    "处理进程多次中断，可能是内存不足或服务被重启。",
    "The worker was lost several times, perhaps for want of memory or to a restart.",
)
DISK_FULL = Text(
    "服务器的存储空间已满，请系统管理员清理或扩容后重试。",
    "The server's disk is full. Try again once the site administrator has made room.",
)
DATABASE = Text("数据库暂时不可用。", "The database was not available.")
STORAGE = Text("无法读写文件存储。", "The file store could not be read or written.")
UNKNOWN = Text(
    "详细原因已写入服务器日志；若重试仍失败，请告知系统管理员。",
    "The server has logged the cause. If it fails again, tell the site administrator.",
)


def reason_for(error: Exception) -> Text:
    if getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT):
        return DISK_FULL
    if isinstance(error, OperationalError | InterfaceError):
        return DISK_FULL if "disk is full" in str(error) or "No space" in str(error) else DATABASE
    is_from_s3 = type(error).__module__.startswith(("boto", "s3transfer"))
    return STORAGE if is_from_s3 or isinstance(error, OSError) else UNKNOWN
