"""Uses the installed package as a script would, and holds its answers to a closed form."""

import os
import warnings

import arviz as az
import infgmc
import numpy as np
from survey import MATRIX, predict

DATA = np.array([1.0, 2.0, 4.0])
PRIOR_COVARIANCE = np.array([[4.0, 1.0], [1.0, 2.0]])
COVARIANCE = np.linalg.inv(np.linalg.inv(PRIOR_COVARIANCE) + MATRIX.T @ MATRIX / 0.5**2)
MEAN = COVARIANCE @ MATRIX.T @ DATA / 0.5**2


def failure(kind: type[Exception], model: object, **sampler: int) -> str:
    try:
        infgmc.run(
            model, prior={"type": "independent", "sd": np.ones(2)}, data={"value": DATA, "sd": 1}, sampler=sampler
        )
    except kind as error:
        return str(error)
    raise AssertionError("The run did not fail.")


def stop_in_warmup(progress: infgmc.Progress) -> None:
    if progress.phase == "warmup":
        raise KeyboardInterrupt


def main() -> None:
    data = {"name": ["=first", "Brønn, 2", "both"], "value": DATA, "noise_sd": 0.5}
    try:
        prior = {"covariance": PRIOR_COVARIANCE}
        infgmc.run(lambda u: predict(u), prior=prior, data=data, out="my run", progress=stop_in_warmup)
        raise AssertionError("The run was not interrupted.")
    except KeyboardInterrupt:
        pass

    heard: list[infgmc.Progress] = []
    with warnings.catch_warnings():
        warnings.simplefilter("error", infgmc.InfgmcWarning)
        draws = infgmc.resume("my run", progress=heard.append)
    assert draws.attrs["converged"] and heard[-1].phase == "finished", heard
    assert draws["observed_data"]["name"].values.tolist() == data["name"]
    field = draws["posterior"]["u"].values.reshape(-1, 2)
    errors = az.mcse(draws, var_names="u")["u"].values
    assert np.all(abs(field.mean(axis=0) - MEAN) < 5 * errors), (field.mean(axis=0), MEAN, errors)
    errors = az.mcse(draws, var_names="u", method="sd")["u"].values
    assert np.all(abs(field.std(axis=0) - np.sqrt(np.diag(COVARIANCE))) < 5 * errors)

    assert "Did you mean sampler.chains" in failure(infgmc.BadInputError, predict, chians=2)
    assert os.listdir("runs") == []
    os.environ["INFGMC_LAUNCHER"] = "no-such-launcher"
    assert "bin/infgmc" in failure(infgmc.LauncherNotFoundError, predict)


if __name__ == "__main__":
    main()
