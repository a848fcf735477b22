import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from inventory.actions.operations import add_operation
from inventory.actions.years import explain_finding
from inventory.models import Totals
from submissions.actions.reviewing import accept_submission, add_comment
from submissions.models import Comment, Decision, Filing
from tests.cast import EXAMPLE_1, entry_named, make_inventory, set_tons


@pytest.fixture
def review(client_of, reviewer, inventory):
    def post(step, text="", user=reviewer, version=1, **more):
        url = reverse("review", args=[inventory.pk, version])
        return client_of(user).post(url, {"step": step, "text": text} | more, follow=True)

    return post


def states(inventory):
    """Of the inventory, its owner's row, the agency's row and the queue."""
    inventory.refresh_from_db()
    rows = [inventory, *Totals.objects.order_by("filed"), Filing.objects.get()]
    return [(row.status, row.version) for row in rows]


def test_accepting_moves_every_row_and_its_time(review, inventory, submission):
    before = max(Totals.objects.values_list("changed_at", flat=True))
    assert "You accepted version 1" in review("accept").text
    assert states(inventory) == [("accepted", 1)] * 4
    assert min(Totals.objects.values_list("changed_at", flat=True)) > before


def test_returning_needs_a_reason(review, inventory, submission):
    assert "Say what the facility must mend" in review("return", "  ").text
    assert states(inventory) == [("submitted", 1)] * 4
    review("return", "Check the dryer.")
    assert states(inventory) == [("returned", 1)] * 4


def test_the_preparer_finds_the_reason_and_comments_while_amending(
    review, client_of, preparer, inventory, submission, amend
):
    dryer = str(entry_named(inventory, "Dryer").operation_id)
    review("comment", "Was it <b>all</b> dried?", operation=dryer)
    review("return", "Check the dryer.")
    amend(inventory)
    page = client_of(preparer).get(reverse("files", args=[inventory.pk])).text
    assert "Check the dryer." in page
    assert "Dryer:" in page
    assert "Was it &lt;b&gt;all&lt;/b&gt; dried?" in page


def test_a_decision_during_an_amendment_leaves_the_draft_a_draft(
    review, inventory, submission, amend, sign
):
    amend(inventory)
    assert states(inventory) == [("draft", 2)] * 2 + [("submitted", 1)] * 2
    review("accept")
    assert states(inventory) == [("draft", 2)] * 2 + [("accepted", 1)] * 2
    assert inventory.events.first().version == 1
    sign(inventory)
    assert states(inventory) == [("submitted", 2)] * 4


def test_a_second_decision_is_refused_and_its_words_are_kept(review, agency_admin, submission):
    review("accept")
    page = review("return", "Too late now.", user=agency_admin).text
    assert "reviewer has already accepted this version" in page
    assert "Too late now." in page
    assert Decision.objects.get().outcome == "accepted"


def test_a_replaced_version_cannot_be_decided(review, inventory, submission, amend, sign):
    sign(amend(inventory))
    page = review("accept", "Looks right.").text
    assert "A later version has replaced version 1" in page
    assert "Looks right." in page
    assert not Decision.objects.exists()


def test_double_clicks_do_each_step_once(review, submission):
    for step in ("comment", "comment", "accept", "accept"):
        assert "There is a problem" not in review(step, "Fine.").text
    assert (Comment.objects.count(), Decision.objects.count()) == (1, 1)


def test_only_the_agency_that_received_it_reviews(review, owner, other_reviewer, submission):
    assert review("accept", user=owner).status_code == 403
    assert review("accept", user=other_reviewer).status_code == 404
    assert review("shred").status_code == 400
    with pytest.raises(PermissionDenied):
        accept_submission(user=other_reviewer, submission=submission)


def test_nobody_decides_on_what_they_signed(review, certifier, agency, submission):
    certifier.agency_memberships.create(agency=agency, role="admin")
    assert review("accept", user=certifier).status_code == 403


@pytest.mark.parametrize(
    "comment", [{"text": ""}, {"text": "x" * 2001}, {"text": "\0"}, {"text": "x", "operation": "1"}]
)
def test_a_bad_comment_is_refused(reviewer, submission, comment):
    with pytest.raises(ValidationError):
        add_comment(user=reviewer, submission=submission, **comment)


def test_the_page_shows_explanations_and_last_year(
    client_of, reviewer, preparer, facility, inventory, sign
):
    sign(make_inventory(preparer, facility, 2024, [(n, s, tons / 2) for n, s, tons in EXAMPLE_1]))
    set_tons(preparer, add_operation(user=preparer, inventory=inventory, source="feed.mixer"), 10)
    explain_finding(
        user=preparer, inventory=inventory, code="gap-in-total", operation="", text="It is sealed."
    )
    page = client_of(reviewer).get(sign(inventory).get_absolute_url()).text
    for expected in ("It is sealed.", "Not explained.", "1.891", "+100.0%", "Table 9.9.1-1"):
        assert expected in page
