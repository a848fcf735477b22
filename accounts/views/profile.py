from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.forms.users import PersonForm, ProfileForm, TokenForm
from accounts.requests import UserRequest
from accounts.tokens import issue_token
from accounts.users import update_profile
from accounts.views.frame import form_page, posted


@form_page
def profile(request: UserRequest) -> HttpResponse:
    initial = {name: getattr(request.user, name) for name in PersonForm.base_fields}
    form = ProfileForm(request, posted(request), initial=initial)
    if form.is_valid():
        update_profile(user=request.user, **{name: form.cleaned_data[name] for name in initial})
        messages.success(request, "Your profile is saved.")
        return redirect("profile")
    return render(request, "accounts/profile.html", {"form": form, "tab": "profile"})


@never_cache
@form_page
def tokens(request: UserRequest) -> HttpResponse:
    form, secret = TokenForm(posted(request)), None
    if form.is_valid():
        writable = form.cleaned_data["access"] == "write"
        secret = issue_token(user=request.user, name=form.cleaned_data["name"], writable=writable)
        # No redirect: to carry the secret across one, we would have to store it.
        form = TokenForm()
    context = {
        "form": form,
        "secret": secret,
        "tokens": request.user.api_tokens.all(),
        "totals_url": request.build_absolute_uri("/api/v1/totals/"),
        "tab": "tokens",
    }
    return render(request, "accounts/tokens.html", context)


@require_POST
def revoke_token(request: UserRequest, pk: UUID) -> HttpResponse:
    token = get_object_or_404(request.user.api_tokens.all(), pk=pk)
    token.delete()
    messages.success(request, f"The token “{token}” no longer works.")
    return redirect("tokens")
