"""The frame of the HTTP API. Each app declares its operations in its own `api` room.

An operation is a function of a `Call` and the address's arguments. It finds its rows through
the pages' selectors, checks its input with the page's own form (`Call.clean`), calls the page's
service, and returns what its `out` serializer shows. The first line of its docstring is its
summary in the schema. It authorises before it touches the body, so that an outsider gets 404
whatever was sent. `monitoring/api/projects.py` is a plain example.

The frame adds tokens and their scopes, paging, filters, `Idempotency-Key`, `If-Match`, one
transaction for each write, and the error format.
"""

from core.api.bodies import Body, body_of, id_field
from core.api.call import Call
from core.api.routes import Routes

__all__ = ["Body", "Call", "Routes", "body_of", "id_field"]
