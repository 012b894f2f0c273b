package io.infgmc.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.infgmc.driver.folder.Manifest;
import io.infgmc.driver.folder.RunFolder;
import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.prior.Priors;
import io.infgmc.problem.Observations;
import io.infgmc.problem.Problem;
import io.infgmc.store.fs.Folder;
import io.infgmc.testing.Runs;
import io.infgmc.testing.StubModel;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredKernelTest {
    private static final Problem PROBLEM = Runs.smallElliptic();
    private static final Problem BLACK_BOX = Problem.of(
            new StubModel(2, 2, double[]::clone),
            Priors.independent(new double[2], new double[] {1, 1}),
            Observations.of(new double[2], 1));

    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "true, seed=1, refined-hmc, coarse-forces subspace widening path lift anchor",
        "true, method=smc, refined-hmc, coarse-forces subspace widening path lift anchor",
        "true, kernel=refined-hmc, refined-hmc, coarse-forces subspace widening path anchor",
        "true, kernel=lifted, lifted, subspace lift anchor",
        "true, forces=exact leapfrog=3 step=0.5, refined-hmc, subspace widening anchor",
        "true, method=smc kernel=dili, dili, covariance subspace anchor",
        "true, kernel=dr-mhmc rank=2 gamma-perp=1 reduction=prior, dr-mhmc, anchor",
        "false, seed=1, mixed-pcn, gaussian-fit subspace anchor",
        "false, differences.max-solves=1, pcn, anchor"
    })
    void aRunStoresTheKernelThatItsSettingsMean(boolean adjoint, String words, String name, String adaptation) {
        Problem problem = adjoint ? PROBLEM : BLACK_BOX;
        Settings settings = Settings.of(Runs.settings(words));
        Folder folder = Folder.of(root.toString());
        Run.create(folder, Job.of(problem, settings)).close();
        Manifest manifest = RunFolder.open(folder).manifest();

        assertThat(manifest.kernel().name()).isEqualTo(name);
        assertThat(manifest.kernel().adaptation()).containsExactly(adaptation.split(" "));
        assertThat(manifest.kernelFor(problem)).isEqualTo(Kernels.of(settings, problem));
    }

    @Test
    void aRunGoesOnUnderItsStoredKernelWhateverAutoWouldChooseNow() {
        String words = "warmup=24 draws=20";
        Settings settings = Settings.of(Runs.settings(words));
        ResolvedKernel mala = Kernels.of(Settings.of(Runs.settings(words + " kernel=mala")), PROBLEM);
        Manifest.of(PROBLEM, settings, mala, Map.of(), Map.of(), false)
                .write(Folder.of(root.resolve("stored").toString()));

        assertThat(Runs.values(Runs.resume(PROBLEM, "", root.resolve("stored"))))
                .isEqualTo(Runs.values(Runs.run(PROBLEM, words + " kernel=mala", root.resolve("named"))));
    }

    @Test
    void aKernelOfALaterRevisionIsRefused() {
        Settings settings = Settings.of(Map.of());
        Manifest.of(PROBLEM, settings, Kernels.of(settings, PROBLEM, Kernels.REVISION + 1), Map.of(), Map.of(), false)
                .write(Folder.of(root.toString()));

        assertThatThrownBy(() -> Runs.resume(PROBLEM, "", root))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Upgrade infgmc");
    }
}
