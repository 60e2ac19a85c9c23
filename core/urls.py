from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from core.views import (
    administration,
    guides,
    health,
    jobs,
    members,
    notices,
    own_account,
    session,
    sign_in,
    tokens,
)

_ORGANISATION = "administration/organisations/<int:organisation_id>/"
_ACCOUNT = "administration/accounts/<int:user_id>/"
_MEMBERS = "organisations/<int:organisation_id>/"

urlpatterns = [
    path("", session.home, name="home"),
    path("healthz", health.health, name="health"),
    path("setup/", session.setup, name="setup"),
    path("login/", sign_in.sign_in, name="login"),
    path("login/code/", sign_in.code, name="login_code"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/", own_account.change_password, name="password"),
    path("password/forgotten/", sign_in.forgotten, name="password_forgotten"),
    path("password/reset/", sign_in.reset, name="password_reset"),
    path("invitation/", members.accept, name="invitation"),
    path("account/", own_account.overview, name="my_account"),
    path("account/email/", own_account.change_email, name="my_email"),
    path("account/two-factor/", own_account.set_up, name="two_factor"),
    path("account/two-factor/codes/", own_account.renew_codes, name="recovery_codes"),
    path("account/two-factor/off/", own_account.turn_off, name="two_factor_off"),
    path(_MEMBERS + "members/", members.members, name="members"),
    path(_MEMBERS + "members/<int:user_id>/", members.roles, name="member"),
    path(_MEMBERS + "two-factor/", members.two_factors, name="two_factor_rule"),
    path(_MEMBERS + "invitations/new/", members.invite, name="invite"),
    path(
        _MEMBERS + "invitations/<int:invitation_id>/revoke/",
        members.revoke,
        name="invitation_revoke",
    ),
    path("notices/", notices.notice_list, name="notices"),
    path("tokens/", tokens.token_list, name="tokens"),
    path("tokens/<int:token_id>/revoke/", tokens.token_revoke, name="token_revoke"),
    path("help/", guides.own_guide, name="help"),
    path("help/<slug:name>/", guides.guide, name="guide"),
    path("language/", login_not_required(set_language), name="language"),
    path("jobs/<int:job_id>/", jobs.job_progress, name="job"),
    path("jobs/<int:job_id>/retry/", jobs.job_retry, name="job_retry"),
    path("administration/", administration.overview, name="administration"),
    path("administration/trail/", administration.trail, name="site_trail"),
    path("administration/accounts/new/", administration.account_create, name="account_create"),
    path(_ACCOUNT, administration.account_edit, name="account"),
    path(_ACCOUNT + "reset-link/", administration.account_reset_link, name="account_reset_link"),
    path(_ACCOUNT + "unlock/", administration.account_unlock, name="account_unlock"),
    path(_ACCOUNT + "lost-phone/", administration.account_lost_phone, name="account_lost_phone"),
    path(
        "administration/organisations/new/",
        administration.organisation_create,
        name="organisation_create",
    ),
    path(_ORGANISATION, administration.organisation_detail, name="organisation"),
    path(_ORGANISATION + "edit/", administration.organisation_edit, name="organisation_edit"),
    path(_ORGANISATION + "members/new/", administration.member_create, name="member_create"),
    path(_ORGANISATION + "roles/", administration.member_roles, name="member_roles"),
]
