from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.crypto import constant_time_compare, salted_hmac
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from jobs.models import Job


def ticket(job_id: UUID, request: HttpRequest) -> str:
    """Lets this user follow a colleague's job, once a page has seen fit to show it to them."""
    return salted_hmac("jobs.ticket", f"{job_id} {request.user.pk}", algorithm="sha256").hexdigest()


@require_safe
@never_cache
def progress(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk)
    shown = constant_time_compare(request.GET.get("ticket", ""), ticket(pk, request))
    if not shown and job.user_id != request.user.pk:
        raise Http404
    if job.finished:
        return HttpResponseClientRefresh()
    return render(request, "jobs/_state.html", {"job": job})
