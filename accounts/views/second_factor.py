import base64
import textwrap

import django_otp
import segno
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django_otp.models import Device
from django_otp.plugins.otp_static.models import StaticDevice
from django_otp.plugins.otp_totp.models import default_key

from accounts import second_factor
from accounts.forms.passwords import ConfirmPasswordForm
from accounts.forms.second_factor import CodeForm, TurnOnForm
from accounts.middleware import second_factor_not_required
from accounts.requests import UserRequest
from accounts.second_factor import Step
from accounts.views.frame import form_page, next_page, posted

# A key not yet confirmed stays in the session, where no other browser is shown it.
PENDING_KEY = "pending_totp_key"
WITHOUT_MENU = {"user": None}


@second_factor_not_required
@never_cache
@form_page
def give_code(request: UserRequest) -> HttpResponse:
    if second_factor.step_owed(request.user) is not Step.GIVE_CODE:
        return redirect(next_page(request))
    form = CodeForm(posted(request))
    if form.is_valid():
        try:
            device = second_factor.verify_code(user=request.user, code=form.cleaned_data["code"])
        except ValidationError as error:
            form.add_error(None, error)
        else:
            _mark_verified(request, device)
            if isinstance(device, StaticDevice):
                left = second_factor.recovery_codes_left(request.user)
                messages.warning(request, f"You used a recovery code, and have {left} left.")
            return redirect(next_page(request))
    return render(request, "accounts/login_code.html", {"form": form, **WITHOUT_MENU})


@second_factor_not_required
@never_cache
@form_page
def set_up(request: UserRequest) -> HttpResponse:
    step = second_factor.step_owed(request.user)
    if step is Step.GIVE_CODE:  # Or the password alone could swap in another phone.
        return redirect(reverse(step, query={"next": request.path}))
    if request.method == "POST" and PENDING_KEY not in request.session:  # A reload, once done.
        return redirect("two-step")
    key = request.session.setdefault(PENDING_KEY, default_key())
    form = TurnOnForm(request, posted(request))
    if form.is_valid():
        code = form.cleaned_data["code"]
        try:
            device, codes = second_factor.turn_on(user=request.user, key=key, code=code)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            del request.session[PENDING_KEY]
            _mark_verified(request, device)
            messages.success(request, "Two-step sign-in is on.")
            return _show_recovery_codes(request, codes)
    app = second_factor.unsaved_app(request.user, key)
    context = {
        "form": form,
        "qr_code": segno.make(app.config_url).svg_data_uri(scale=4, light="white"),
        "key": " ".join(textwrap.wrap(base64.b32encode(app.bin_key).decode(), 4)),
        "required_by": second_factor.requiring_agencies(request.user).first() if step else None,
        **(WITHOUT_MENU if step else {}),
    }
    return render(request, "accounts/two_step_setup.html", context)


@never_cache
@form_page
def manage(request: UserRequest) -> HttpResponse:
    is_on = second_factor.is_on(request.user)
    form = ConfirmPasswordForm(request, posted(request))
    if is_on and form.is_valid():
        if "turn_off" not in request.POST:
            codes = second_factor.renew_recovery_codes(user=request.user)
            return _show_recovery_codes(request, codes)
        second_factor.turn_off(user=request.user)
        messages.success(request, "Two-step sign-in is off.")
        return redirect("two-step")
    context = {
        "form": form if is_on else None,
        "codes_left": second_factor.recovery_codes_left(request.user),
        "required_by": second_factor.requiring_agencies(request.user).first(),
        "tab": "two-step",
    }
    return render(request, "accounts/two_step.html", context)


def _mark_verified(request: UserRequest, device: Device) -> None:
    request.session.cycle_key()
    django_otp.login(request, device)


def _show_recovery_codes(request: UserRequest, codes: list[str]) -> HttpResponse:
    context = {"codes": codes, "next": next_page(request, "two-step")}
    return render(request, "accounts/recovery_codes.html", context)
