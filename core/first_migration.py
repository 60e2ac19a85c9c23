"""An app's first migration, applied in one step.

Django rebuilds every related model after each operation. With some ninety models that all lead
to an account, that was most of the time of a first start and of a restore.
"""

from typing import Any

from django.db import migrations
from django.db.migrations.operations.base import Operation
from django.db.migrations.state import ProjectState
from django.db.models import Model


class FirstMigration(migrations.Migration):
    """Only for operations that make and shape the app's own new tables."""

    def __init__(self, name: str, app_label: str) -> None:
        super().__init__(name, app_label)
        self.operations = [_CreateTables(list(self.operations))]


class _CreateTables(Operation):
    def __init__(self, operations: list[Operation]) -> None:
        self.operations = operations

    def describe(self) -> str:
        return "Create the app's tables"

    def state_forwards(self, app_label: str, state: ProjectState) -> None:
        # With no models built, an operation changes only their description.
        vars(state).pop("apps", None)
        for operation in self.operations:
            operation.state_forwards(app_label, state)

    def database_forwards(
        self, app_label: str, schema_editor: Any, from_state: ProjectState, to_state: ProjectState
    ) -> None:
        for model in _models(app_label, to_state):
            schema_editor.create_model(model)

    def database_backwards(
        self, app_label: str, schema_editor: Any, from_state: ProjectState, to_state: ProjectState
    ) -> None:
        for model in reversed(_models(app_label, from_state)):
            schema_editor.delete_model(model)


def _models(app_label: str, state: ProjectState) -> list[type[Model]]:
    return list(state.apps.get_app_config(app_label).get_models())
