"""Keeps uploaded files off the disk, since they may hold patients' records.

Streamlit's server reads them with Starlette, which passes any file of over 1 MB through a
temporary file. It has no setting for that, so its parser is patched.
"""

import asyncio
from functools import cache

from starlette.formparsers import MultiPartParser
from starlette.requests import Request
from starlette.types import Message

MOST_MEGABYTES = 200
"""The server refuses a larger upload."""
_IN_MEMORY = 2 * MOST_MEGABYTES * 10**6
_UPLOAD = b'--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\nx\r\n--b--\r\n'


class UploadsUnsafeError(RuntimeError):
    pass


async def _size_kept_in_memory() -> object:
    """Reads an upload as the server does, and asks at what size it would go to the disk."""

    async def receive() -> Message:
        return {"type": "http.request", "body": _UPLOAD}

    headers = [(b"content-type", b"multipart/form-data; boundary=b")]
    file = getattr(
        (await Request({"type": "http", "headers": headers}, receive).form())["f"], "file", None
    )
    return getattr(file, "_max_size", None)


@cache
def keep_uploads_in_memory() -> None:
    MultiPartParser.spool_max_size = _IN_MEMORY
    if asyncio.run(_size_kept_in_memory()) != _IN_MEMORY:
        raise UploadsUnsafeError(
            "QuitROI has not started, because this version of Starlette could write uploaded "
            "records to the disk. Install the version in QuitROI's requirements.lock, as "
            "`python run.py` does."
        )
