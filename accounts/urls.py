from django.urls import include, path, register_converter

from accounts.views import (
    administration,
    invitations,
    passwords,
    profile,
    second_factor,
    signing_in,
    teams,
)


class KindConverter:
    """A team's `kind`, which a URL gives in the plural."""

    plurals = {"organization": "organizations", "agency": "agencies"}
    regex = "|".join(plurals.values())

    def to_python(self, value: str) -> str:
        return next(kind for kind, plural in self.plurals.items() if plural == value)

    def to_url(self, value: str) -> str:
        return self.plurals[value]


register_converter(KindConverter, "kind")

team_patterns = [
    path("", teams.members, name="members"),
    path("settings/", teams.team_settings, name="team-settings"),
    path("members/<uuid:member_pk>/", teams.change_role, name="member"),
    path("members/<uuid:member_pk>/remove/", teams.remove_member, name="member-remove"),
    path("invite/", invitations.invite, name="invite"),
    path("invitations/<uuid:invitation_pk>/revoke/", invitations.revoke, name="invitation-revoke"),
]

# A link's secret goes in its query string, which Django leaves out of its logs.
urlpatterns = [
    path("setup/", signing_in.setup, name="setup"),
    path("join/", invitations.join, name="join"),
    path("login/", signing_in.LoginView.as_view(), name="login"),
    path("login/code/", second_factor.give_code, name="login-code"),
    path("logout/", signing_in.logout, name="logout"),
    path("password/forgotten/", passwords.forgotten, name="password-forgotten"),
    path("password/reset/", passwords.reset, name="password-reset"),
    path("account/", profile.profile, name="profile"),
    path("account/password/", passwords.change, name="password-change"),
    path("account/two-step/", second_factor.manage, name="two-step"),
    path("account/two-step/setup/", second_factor.set_up, name="two-step-setup"),
    path("account/tokens/", profile.tokens, name="tokens"),
    path("account/tokens/<uuid:pk>/revoke/", profile.revoke_token, name="token-revoke"),
    path("people/", teams.people, name="people"),
    path("people/<kind:kind>/<uuid:pk>/", include(team_patterns)),
    path("installation/<kind:kind>/", administration.directory, name="directory"),
    path("installation/<kind:kind>/new/", administration.new_team, name="team-new"),
    path("installation/<kind:kind>/<uuid:pk>/", administration.first_admin, name="first-admin"),
]
