"""Accounts, organisations and roles.

A manager decides who belongs to the organisation. Only the site administrator, and the person
themselves, decide who can sign in to an account.
"""

from core.services.accounts import (
    create_account,
    create_administrator,
    create_first_administrator,
    update_account,
)
from core.services.organisations import (
    create_member,
    create_organisation,
    set_roles,
    update_organisation,
)
from core.services.passwords import change_own_password

__all__ = [
    "change_own_password",
    "create_account",
    "create_administrator",
    "create_first_administrator",
    "create_member",
    "create_organisation",
    "set_roles",
    "update_account",
    "update_organisation",
]
