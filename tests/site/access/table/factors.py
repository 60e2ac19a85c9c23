from tests.site.access.people import EDITORS, FACTOR_ADMIN, OTHER_OWNER, OWNER, SIGNED_IN
from tests.site.access.rows import Row, form

DRAFT = {"edition_id": "{draft_edition_id}"}

ROWS = [
    # Everyone who is signed in reads the published tables.
    Row("factors", SIGNED_IN, get=SIGNED_IN),
    Row("factor_table", SIGNED_IN, get=SIGNED_IN),
    Row("factor", SIGNED_IN, get=SIGNED_IN),
    Row("factor_compare", SIGNED_IN, get=SIGNED_IN),
    Row("factor_original", SIGNED_IN, get=SIGNED_IN),
    Row("factors_export", SIGNED_IN, get=SIGNED_IN, at={"form": "csv"}),
    Row("edition", SIGNED_IN, get=SIGNED_IN),
    Row("edition_export", SIGNED_IN, get=SIGNED_IN),
    # Only a factor administrator changes them, or sees a draft.
    form("edition", FACTOR_ADMIN, FACTOR_ADMIN, at=DRAFT),
    Row("edition_export", FACTOR_ADMIN, get=FACTOR_ADMIN, at=DRAFT),
    Row("factors_trail", SIGNED_IN, get=FACTOR_ADMIN),
    form("edition_create", SIGNED_IN, FACTOR_ADMIN),
    form("edition_import", SIGNED_IN, FACTOR_ADMIN),
    form("edition_edit", SIGNED_IN, FACTOR_ADMIN, at=DRAFT),
    Row("edition_effect", SIGNED_IN, post=FACTOR_ADMIN, at=DRAFT),
    Row("edition_discard", SIGNED_IN, post=FACTOR_ADMIN, at=DRAFT),
    form("edition_withdraw", SIGNED_IN, FACTOR_ADMIN),
    form("edition_confirm", SIGNED_IN, FACTOR_ADMIN),
    # An owner's own values
    Row("own_values", SIGNED_IN, get=SIGNED_IN),
    form("own_value_create", SIGNED_IN, EDITORS | OTHER_OWNER),
    form("own_value_withdraw", OWNER, EDITORS),
    Row("own_value_evidence", OWNER, get=OWNER),
]
