package io.infgmc.driver.settings;

import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.Truncation;
import io.infgmc.kernel.AdaptationPart;
import io.infgmc.kernel.KernelSpec;
import java.util.List;
import java.util.OptionalDouble;

/**
 * All that settings and a problem decide about a run's moves. It is worked out once and stored with the run, so a later
 * release with other defaults goes on with the same kernel.
 *
 * @param revision of the rules that chose it and that adapt it; see {@link Kernels#REVISION}
 * @param fixedStep the paper's h; empty if it is tuned
 * @param hessians how the Hessians for the starts and the global subspace are found
 * @param subspace which directions of the pooled Hessian are used
 * @param adaptation what it learns between rounds of moves, in the order of {@link AdaptationPart}
 * @param geometryShare the part of a chain's warm-up in which the geometry may change
 */
public record ResolvedKernel(
        int revision,
        KernelSpec spec,
        OptionalDouble fixedStep,
        double targetAcceptance,
        LocalGeometry hessians,
        Truncation subspace,
        List<AdaptationPart> adaptation,
        double geometryShare) {
    /** Whether starts are searched and weighed, a bad warm-up is repeated, and the step of differences is fitted. */
    public boolean helpsItself() {
        return revision >= 2;
    }

    /** Whether it takes the best coarse model, and early in warm-up; and whether SMC moves less on its way. */
    public boolean isThrifty() {
        return Kernels.isThrifty(revision);
    }

    public boolean adapts(AdaptationPart part) {
        return adaptation.contains(part);
    }
}
