"""A mail server on the loopback address, which a test can stop and start."""

import threading
from contextlib import contextmanager
from email import message_from_bytes, policy
from socketserver import StreamRequestHandler, ThreadingTCPServer

from tests.servers import free_port


class Relay:
    """`replies` holds what to say in place of 250, by the start of a command."""

    def __init__(self):
        self.port, self.messages, self.replies, self.connections = free_port(), [], {}, 0

    @property
    def variables(self):
        return {
            "PIERCHECK_SMTP_HOST": "127.0.0.1",
            "PIERCHECK_SMTP_PORT": str(self.port),
            "PIERCHECK_SMTP_SECURITY": "none",
        }

    @property
    def subjects(self):
        return [message["Subject"].removeprefix("[Piercheck] ") for message in self.messages]

    @contextmanager
    def running(self):
        with _Server(("127.0.0.1", self.port), _Conversation) as server:
            server.relay = self
            threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
            try:
                yield
            finally:
                server.shutdown()


class _Server(ThreadingTCPServer):
    allow_reuse_address = daemon_threads = True


class _Conversation(StreamRequestHandler):
    def say(self, text):
        self.wfile.write(f"{text}\r\n".encode())

    def handle(self):
        relay = self.server.relay
        relay.connections += 1
        self.say("220 Ready")
        for line in map(bytes.decode, self.rfile):
            if line.upper().startswith("DATA"):
                self.say("354 Go on")
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                relay.messages.append(message_from_bytes(text, policy=policy.default))
            self.say(
                next((reply for start, reply in relay.replies.items() if line.lower().startswith(start)), "250 Done")
            )
