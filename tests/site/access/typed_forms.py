"""Filling in a page's form as a browser would, and reading it back."""

from datetime import date

from occs_web.demo.projects import made_up_file

_TYPED = {
    "date": date(2025, 3, 4).isoformat(),
    "datetime-local": "2025-03-04T05:06",
    "month": "2025-03",
    "number": "7",
    "email": "typed@example.org",
}
# A browser is never sent these back.
_NOT_KEPT = ("password", "file", "hidden")


def forms_on(page):
    """Those that are typed into, and sent to the page itself."""
    found = page.tree.xpath("//main//form[@method='post'][not(@action)]")
    return [form for form in found if any(_kind(each) != "hidden" for each in controls(form))]


def controls(form):
    return form.xpath("(.//input | .//select | .//textarea)[@name][not(@disabled)]")


def _kind(control):
    return control.get("type", "text") if control.tag == "input" else control.tag


def filled_in(form):
    """Something other than it shows, in every control."""
    data = {}
    for number, control in enumerate(controls(form)):
        name, kind = control.name, _kind(control)
        if kind == "hidden":
            data.setdefault(name, []).append(control.get("value", ""))
        elif kind == "checkbox":
            if not control.checked:
                data.setdefault(name, []).append(control.get("value", "on"))
        elif kind == "radio":
            if not control.checked:
                data[name] = [control.get("value")]
        elif kind == "select":
            others = [each for each in control.value_options if each and each != control.value]
            data[name] = others[-1:] or control.value_options[:1]
        elif kind == "file":
            data[name] = [made_up_file("上传")]
        else:
            data[name] = [_TYPED.get(kind, f'<{number}> & "{number}"')]
    return data


def emptied(form):
    hidden = [each for each in controls(form) if _kind(each) == "hidden"]
    return {each.name: [each.get("value", "")] for each in hidden}


def lost(form, sent, page):
    """The names under which the page does not show what was sent."""
    shown = {}
    for again in forms_on(page):
        for name, value in again.form_values():
            shown.setdefault(name, []).append(value.removeprefix("\n"))
    names = {each.name for each in controls(form) if _kind(each) not in _NOT_KEPT}
    return sorted(name for name in names if _given(shown, name) != _given(sent, name))


def _given(data, name):
    return sorted(filter(None, data.get(name, ())))
