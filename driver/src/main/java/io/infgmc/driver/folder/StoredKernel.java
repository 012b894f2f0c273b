package io.infgmc.driver.folder;

import io.infgmc.driver.settings.Kernels;
import io.infgmc.driver.settings.Key;
import io.infgmc.driver.settings.ResolvedKernel;
import io.infgmc.driver.settings.Settings;
import io.infgmc.error.BadInputException;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.KernelType;
import io.infgmc.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ResolvedKernel} in the manifest. What the settings state outright, such as the seed, is not repeated here.
 *
 * @param step null if it is tuned
 */
public record StoredKernel(
        String name,
        int revision,
        boolean subspaceGradient,
        boolean complementGradient,
        int leapfrog,
        boolean priorBased,
        double complementStep,
        @Nullable Double step,
        double targetAcceptance,
        String eigensolver,
        double subspaceThreshold,
        List<String> adaptation,
        double geometryShare) {
    static StoredKernel of(ResolvedKernel kernel) {
        KernelSpec spec = kernel.spec();
        return new StoredKernel(
                spec.type().label(),
                kernel.revision(),
                spec.subspaceGradient(),
                spec.complementGradient(),
                spec.leapfrog(),
                spec.priorBased(),
                spec.complementStep(),
                kernel.fixedStep().isPresent()
                        ? Double.valueOf(kernel.fixedStep().getAsDouble())
                        : null,
                kernel.targetAcceptance(),
                kernel.hessians().eigensolver().name().toLowerCase(Locale.ROOT),
                kernel.subspace().threshold(),
                kernel.adaptation().stream().map(AdaptationPart::label).toList(),
                kernel.geometryShare());
    }

    ResolvedKernel restore(Settings settings, Problem problem) {
        Optional<KernelType> type = KernelType.named(name);
        List<AdaptationPart> parts = Arrays.stream(AdaptationPart.values())
                .filter(part -> adaptation.contains(part.label()))
                .toList();
        if (revision > Kernels.REVISION || type.isEmpty() || parts.size() != adaptation.size()) {
            throw new BadInputException("This run's kernel, " + name + " of revision " + revision
                    + ", is newer than this release, which knows revisions up to " + Kernels.REVISION
                    + ". Upgrade infgmc to resume it.");
        }
        LocalGeometry hessians = Kernels.hessians(
                settings, problem, LocalGeometry.Eigensolver.valueOf(eigensolver.toUpperCase(Locale.ROOT)), revision);
        KernelSpec spec = new KernelSpec(
                type.get(),
                subspaceGradient,
                complementGradient,
                leapfrog,
                priorBased,
                complementStep,
                Kernels.local(settings, type.get(), hessians),
                Kernels.isThrifty(revision),
                Kernels.allowsFurtherTries(settings, revision));
        return new ResolvedKernel(
                revision,
                spec,
                step == null ? OptionalDouble.empty() : OptionalDouble.of(step),
                targetAcceptance,
                hessians,
                new Truncation(subspaceThreshold, settings.count(Key.MAX_RANK)),
                parts,
                geometryShare);
    }
}
