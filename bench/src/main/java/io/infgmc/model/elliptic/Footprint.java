package io.infgmc.model.elliptic;

import io.infgmc.model.Solver;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.util.Objects;

/** For each mesh, prints: cells, bytes held with one solver, with two, the model's estimate, and seconds to open. */
public final class Footprint {
    private Footprint() {}

    public static void main(String[] arguments) {
        for (String cells : arguments) {
            measure(Integer.parseInt(cells));
        }
    }

    private static void measure(int cells) {
        EllipticModel model = PaperProblem.model(cells);
        long before = liveBytes();
        long start = System.nanoTime();
        Solver first = model.open();
        double seconds = (System.nanoTime() - start) / 1e9;
        long one = liveBytes() - before;
        Solver second = model.open();
        try {
            long two = liveBytes() - before;
            System.out.println(cells + " " + one + " " + two + " " + model.solverBytes() + " " + seconds);
        } finally {
            Reference.reachabilityFence(first);
            Reference.reachabilityFence(second);
        }
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }
}
