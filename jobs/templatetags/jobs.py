from django import template
from django.urls import reverse

from jobs.models import Job
from jobs.views import ticket

register = template.Library()


@register.simple_tag(takes_context=True)
def progress_url(context: template.Context, job: Job) -> str:
    return reverse("job", args=[job.pk], query={"ticket": ticket(job.pk, context["request"])})
