"""A phone's authenticator app, written from RFC 6238 with none of the product's code."""

import base64
import hmac


def code_at(key, seconds):
    step = int(seconds // 30).to_bytes(8, "big")
    digest = hmac.digest(base64.b32decode(key.replace(" ", "")), step, "sha1")
    start = digest[-1] % 16
    return f"{int.from_bytes(digest[start : start + 4], 'big') % 2**31 % 10**6:06}"
