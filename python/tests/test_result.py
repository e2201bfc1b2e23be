"""What follows the draws. The tests of ArviZ and of the plot need those packages."""

import unittest
from importlib.util import find_spec
from typing import Any

import numpy as np
from scipy import stats

import aee
from support import NORMAL, RunTest, bowl


class ResultTest(RunTest):
    def test_each_draws_log_likelihood_and_a_discrete_quantitys_shares(self) -> None:
        priors = {"k": stats.randint(1, 4), "s": stats.gamma(2), "t": stats.norm()}
        result = self.sample(lambda k, s, t: np.log(k) - s, priors, evaluations=10_000)
        result = aee.Result(result.folder)
        k, s, t = result.draws.T
        prior = -np.log(3) + priors["s"].logpdf(s) + priors["t"].logpdf(t)
        np.testing.assert_allclose(result.log_density, np.log(k) - s + prior, atol=1e-9)
        assert result.log_likelihood is not None
        np.testing.assert_allclose(result.log_likelihood, np.log(k) - s, atol=1e-9)
        self.assertEqual(result.estimates["s"].probabilities, {})
        for value in (1, 2, 3):
            self.assert_holds(
                result.estimates["k"].probabilities[value], value / 6, 0.1
            )

    def test_the_search_makes_the_ascents_asked_for_and_says_so(self) -> None:
        result = self.sample(bowl, NORMAL, ascents=700, evaluations=None)
        assert result.search is not None
        self.assertGreaterEqual(result.search.ascents, 700)
        self.assertEqual(result.search.unseen, 0)
        (line,) = [own for own in repr(result).splitlines() if "ascents" in own]
        self.assertIn(line, (result.folder / "summary.txt").read_text())
        self.assertIsNone(self.sample(bowl, NORMAL, kernel="slice").search)

    def test_a_comparison(self) -> None:
        options = {"evaluations": 20_000}
        worse = self.sample(bowl, NORMAL, out=self.folder / "-a", **options)
        better = self.sample(lambda p: bowl(p) + np.log(3), NORMAL, seed=2, **options)
        comparison = aee.compare(worse.folder, better)
        first, second = comparison.models
        self.assertIs(first.result, better)
        self.assertEqual(second.name, "-a")
        self.assert_holds(first.probability, 0.75, 0.05)
        self.assert_holds(second.log_bayes_factor, -np.log(3), 0.1)
        self.assertIn("Bayes factor", repr(comparison))
        with self.assertRaisesRegex(aee.AeeError, "given twice"):
            aee.compare(worse, worse)


@unittest.skipUnless(find_spec("arviz"), "needs ArviZ")
class ArvizTest(RunTest):
    def test_summary_pairs_loo_and_the_corner_plot(self) -> None:
        import arviz

        y = np.linspace(-1, 1, 9)

        def pointwise(p: Any) -> Any:
            return -((y - p["mu"]) ** 2 + np.log(2 * np.pi)) / 2

        result = self.sample(
            lambda p: pointwise(p).sum() - 20 * (abs(p["v"][0]) - 1) ** 2,
            {"mu": stats.norm(), "v": [stats.norm()] * 2},
            derived={"log_lik": pointwise},
            evaluations=30_000,
        )
        data = result.to_arviz()
        self.assertEqual(list(arviz.summary(data).index), ["mu", "v[0]", "v[1]"])
        arviz.plot_pair(data)
        modes = data.sample_stats["mode"].values
        sides = np.sign(data.posterior["v"].values[:, :, 0])
        self.assertEqual(len(np.unique(sides[modes == 0])), 1)
        np.testing.assert_array_equal(
            data.sample_stats["lp"].values.ravel(), result.log_density
        )

        # Without y[i], mu is normal with the mean -y[i] / 9 and the variance 1 / 9.
        exact = stats.norm(-y / 9, np.sqrt(1 + 1 / 9)).logpdf(y).sum()
        loo = arviz.loo(data)
        self.assertAlmostEqual(
            getattr(loo, "elpd_loo", None) or loo.elpd, exact, delta=0.1
        )

        figure = result.corner()
        self.assertEqual(len(figure.axes), 6)
        self.assertEqual(len(figure.legends[0].get_texts()), 2)
        self.assertEqual(result.corner(["v"]).axes[-1].get_xlabel(), "v.2")
