import pytest

from accounts.first_run import setup_path
from accounts.passwords import reset_link
from tests.accounts.steps import NEW_PASSWORD, app_code

pytestmark = pytest.mark.browser


@pytest.fixture
def press(assert_accessible):
    """Checks the page, at a phone's width too, and then leaves it by a button or link."""

    def check_and_press(page, name):
        page.wait_for_load_state()
        assert_accessible(page)
        page.set_viewport_size({"width": 360, "height": 740})
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, page.url
        page.set_viewport_size({"width": 1280, "height": 720})
        named = {"name": name, "exact": True}
        with page.expect_navigation():
            page.get_by_role("button", **named).or_(page.get_by_role("link", **named)).first.click()

    return check_and_press


def choose_password(page):
    page.fill("[name=new_password]", NEW_PASSWORD)
    page.fill("[name=new_password_again]", NEW_PASSWORD)


def sign_in(page, press, username, password=NEW_PASSWORD):
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")


def test_from_the_first_run_to_an_agency_that_requires_two_steps(page_of, press):
    founder = page_of()
    founder.goto(setup_path())
    founder.get_by_label("Your organization").fill("Example Grain Company")
    founder.get_by_label("Username").fill("founder")
    choose_password(founder)
    press(founder, "Create account")
    founder.get_by_role("link", name="Installation").click()
    press(founder, "Agencies")
    press(founder, "Add an agency")
    founder.get_by_label("Name").fill("Example Air Agency")
    press(founder, "Add agency")
    link = founder.inner_text("#secret")
    press(founder, "Done")

    page = page_of()
    page.goto(link)
    page.get_by_label("Username").fill("chief")
    choose_password(page)
    press(page, "Create account and join")
    page.get_by_role("link", name="People").click()
    press(page, "Settings")
    page.get_by_label("Require two-step sign-in").check()
    press(page, "Save settings")
    key = page.inner_text("#key")
    page.get_by_label("Your password").fill(NEW_PASSWORD)
    page.get_by_label("Code from the app").fill(app_code(key))
    press(page, "Turn on")
    press(page, "I have kept them")
    assert page.get_by_label("Require two-step sign-in").is_checked()

    press(page, "Sign out")
    sign_in(page, press, "chief")
    page.get_by_label("Code").fill(app_code(key, 1))
    press(page, "Continue")
    page.get_by_role("link", name="Your account").click()
    press(page, "Two-step sign-in")
    assert "You have 10 left" in page.inner_text("main")
    press(page, "Sign out")


def test_an_admin_manages_people_and_tokens(page_of, press, owner, preparer):
    page = page_of(owner)
    page.get_by_role("link", name="People").click()
    press(page, "Invite someone")
    page.get_by_label("email address").fill("someone.with.a.long.address@example.org")
    page.get_by_label("Viewer").check()
    press(page, "Make invitation")
    press(page, "Done")
    press(page, "Change role of preparer")
    page.get_by_label("Certifier").check()
    press(page, "Save role")
    assert "Certifier" in page.get_by_role("row", name="preparer").inner_text()
    press(page, "Remove preparer")
    press(page, "Remove")
    assert not preparer.memberships.exists()

    press(page, "Your account: owner")
    press(page, "Password")
    press(page, "API tokens")
    page.get_by_label("Name").fill("Yearly upload")
    press(page, "Make token")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy").click()
    page.get_by_role("button", name="Copied").wait_for()
    assert page.evaluate("navigator.clipboard.readText()") == page.inner_text("#secret")
    press(page, "Revoke Yearly upload")
    assert not owner.api_tokens.exists()


def test_someone_locked_out_resets_their_password(page_of, press, preparer, settings, live_server):
    settings.SITE_URL = live_server.url
    settings.AXES_FAILURE_LIMIT = 2
    page = page_of()
    page.goto("/login/")
    sign_in(page, press, "preparer", "wrong")
    sign_in(page, press, "preparer", "wrong")
    press(page, "reset your password")
    press(page, "Back to sign in")
    page.goto(reset_link(preparer))
    choose_password(page)
    press(page, "Change password")
    sign_in(page, press, "preparer")
    assert page.get_by_role("button", name="Sign out").is_visible()
