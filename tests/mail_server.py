"""A real SMTP server on a free loopback port."""

import asyncio
import email
import email.policy
import queue
import threading

from aiosmtpd.smtp import SMTP


class MailServer:
    def __init__(self):
        self.received, self.replies = queue.Queue(), {}
        self._loop = asyncio.new_event_loop()
        self._server = self._loop.run_until_complete(
            self._loop.create_server(
                lambda: SMTP(self, hostname="localhost", loop=self._loop), "127.0.0.1", 0
            )
        )
        self.url = f"smtp://127.0.0.1:{self._server.sockets[0].getsockname()[1]}"
        self._thread = threading.Thread(target=self._loop.run_forever)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_error):
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._server.close()
        self._loop.close()

    def take(self):
        """The envelope's recipients and the message, of each that came since the last call."""
        return [self.received.get() for _each in range(self.received.qsize())]

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.replies:
            return self.replies[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.received.put((envelope.rcpt_tos, message))
        if self.replies.get("DATA") == "hang up":
            server.transport.abort()
        return "250 OK"
