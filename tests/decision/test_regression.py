import numpy as np
import pytest
from scipy.special import stdtrit
from statsmodels.discrete.discrete_model import Logit
from statsmodels.regression.linear_model import OLS

from model.decision.bootstrap import resampled_totals
from model.decision.regression import CannotFitError, linear, logistic
from model.decision.student import t_quantile


def sample(count):
    random = np.random.default_rng(3)
    terms = {"size": random.normal(size=count), "kind": random.random(count) < 0.3}
    return terms, 0.5 * terms["size"] - terms["kind"] + random.logistic(size=count)


@pytest.mark.parametrize("count", [40, 45_000])
def test_both_fits_agree_with_statsmodels(count):
    terms, latent = sample(count)
    design, event = np.column_stack([np.ones(count), *terms.values()]), (latent > 0) * 1.0
    for ours, theirs in (
        (linear(terms, latent), OLS(latent, design).fit()),
        (logistic(terms, event), Logit(event, design).fit(disp=0)),
    ):
        found = np.array([(each.value, each.low, each.high) for each in ours.values()])
        assert found == pytest.approx(np.column_stack([theirs.params, theirs.conf_int()])[1:])


def test_a_fit_that_is_impossible_says_why():
    terms, latent = sample(200)
    event = (latent > 0) * 1.0
    for fit, given, outcome, reason in (
        (logistic, terms, event * ~terms["kind"], "'kind', alone or with other factors"),
        (logistic, terms, (terms["size"] > 0) * 1.0, "'size', alone"),
        (logistic, terms, 0 * event, "same outcome"),
        (linear, terms, 0 * event, "same for everybody"),
        (linear, terms | {"twin": ~terms["kind"]}, latent, "'twin' cannot be told apart"),
        (linear, sample(10)[0], latent[:10], "at least 15 people"),
        (linear, {}, latent, "do not differ"),
    ):
        with pytest.raises(CannotFitError, match=reason):
            fit(given, outcome)


def test_the_bootstrap_has_the_textbook_error_and_keeps_a_person_together():
    figure = sample(400)[1]
    figures = np.array([figure, 2 * figure, np.ones(400)])
    totals = resampled_totals(figures, 4000, np.random.default_rng(1))
    assert totals[0].std() == pytest.approx(figure.std() * 400**0.5, rel=0.05)
    assert totals[1] == pytest.approx(2 * totals[0])
    assert (totals[2] == 400).all()


@pytest.mark.parametrize("freedom", [1, 2, 3, 4, 5, 8, 31, 200, 999, 1000, 1001, 10**6])
@pytest.mark.parametrize("probability", [0.6, 0.975, 0.995])
def test_students_t_agrees_with_scipy(probability, freedom):
    assert t_quantile(probability, freedom) == pytest.approx(stdtrit(freedom, probability), 1e-11)
