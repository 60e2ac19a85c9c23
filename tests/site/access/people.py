"""The people who walk the routes, and the groups in which the table names them."""


def _one(name):
    return frozenset({name})


OWNER_MANAGER = _one("owner's manager")
CLERK = _one("clerk")
VIEWER = _one("viewer")
BODY_MANAGER = _one("body's manager")
LEADER = _one("team leader")
VERIFIER = _one("team verifier")
OFF_TEAM = _one("verifier not on the team")
REVIEWER = _one("reviewer")
DECIDER = _one("decider")
FACTOR_ADMIN = _one("factor admin")
SITE_ADMIN = _one("site admin")
# Each of these two holds every role in an organisation of its own.
OTHER_OWNER = _one("other owner")
OTHER_BODY = _one("other body")
NOBODY = _one("nobody")

EDITORS = OWNER_MANAGER | CLERK
OWNER = EDITORS | VIEWER
TEAM = LEADER | VERIFIER
PLANNERS = BODY_MANAGER | LEADER
BODY = BODY_MANAGER | TEAM | OFF_TEAM | REVIEWER | DECIDER
MANAGERS = OWNER_MANAGER | BODY_MANAGER
BOTH_SIDES = OWNER | BODY
SIGNED_IN = BOTH_SIDES | FACTOR_ADMIN | SITE_ADMIN | OTHER_OWNER | OTHER_BODY
ANYONE = SIGNED_IN | NOBODY
NO_ONE = frozenset()
