from core.forms.base import (
    Form,
    ModelForm,
    PerCentField,
    Renderer,
    UploadField,
    UploadsField,
    add_refusal,
)

__all__ = [
    "Form",
    "ModelForm",
    "PerCentField",
    "Renderer",
    "UploadField",
    "UploadsField",
    "add_refusal",
]
