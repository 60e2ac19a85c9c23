"""Who may do what at each route. Every module here is a part of the table, and has `ROWS`.

Write a row from the rules (docs/verification.md), never from what the code does:

    Row("survey_edit", OWNER, get=EDITORS, post=EDITORS)

After the route's name come those who may know that the thing exists. Anyone else must get 404, and
nobody the sign-in page, or 401 from the API. Then come those who may use each method; the rest of
those who know must get 403. A row names every method that its route takes. The groups of people are
in `../people.py`.

The arguments of an address are looked up by name in `../world.py`. Where that is not enough:

    at={"pk": "{activity_id}"}    an argument under another name, or a value of this row's own
    query="kind=ship"             a query string
    data={"body": "{body_id}"}    what a write sends, `A_FILE` for an upload. It is needed only
                                  where the input is judged before the role is.
    leads_on=True                 a GET may answer with a redirect
    names_us=True                 it may tell an outsider our owner's name, or a person's

For a record that the world lacks, give your module a function `arguments(world)` that makes it and
returns a dict of further arguments. They hold for that module alone. A route may have several rows.

One part alone: `pytest tests/site/access -k "walk and MODULE"`.
"""
