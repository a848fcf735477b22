from tests.factors.builders import HOPPER, line_of, near, op, pounds, working


def test_an_old_edition_shows_what_the_newest_would_give():
    line = line_of(op("elevator.drying-rack", 1000, edition="mri-legacy"))

    assert pounds(line) == near(1800, None, None)
    assert pounds(line.comparison) == near(3000, 750, 130)


def test_the_newest_edition_has_nothing_to_compare_with():
    assert line_of(op(HOPPER, 1000)).comparison is None


def test_a_legacy_mill_factor_multiplies_what_the_plant_received():
    line = line_of(op("feed.shipping", 1000, edition="mri-legacy"))

    assert (line.basis, pounds(line)[0]) == ("received", 500)
    assert "Received by the plant: 1,000 tons" in working(line)
    assert "if the same amount passes through" in line.comparison.label


def test_an_alfalfa_factor_multiplies_the_product():
    line = line_of(op("alfalfa.dryer-gas-triple-pass", 1000))

    assert (line.basis, pounds(line)[0]) == ("product", 4800)
    assert "Product: 1,000 tons" in working(line)
