from django.forms.renderers import TemplatesSetting


class Renderer(TemplatesSetting):
    """Labels above fields, and an error summary that links to each."""

    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
