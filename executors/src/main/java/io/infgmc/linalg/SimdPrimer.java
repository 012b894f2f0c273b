package io.infgmc.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Uses each operator of our vector code once, before any of it is compiled. The Vector API builds an operator at its first
 * use, which traps if the API is compiled by then. This spares a JVM that lacks {@link Vectorization#JVM_OPTIONS} the
 * commonest of the traps that those guard against.
 */
final class SimdPrimer implements Runnable {
    @Override
    public void run() {
        DoubleVector doubles = DoubleVector.broadcast(DoubleVector.SPECIES_PREFERRED, 1.0);
        doubles.add(doubles).sub(doubles).mul(doubles).div(doubles).sqrt().neg().fma(doubles, doubles);
        FloatVector floats = FloatVector.broadcast(FloatVector.SPECIES_PREFERRED, 1f);
        floats.add(floats).fma(floats, floats);
        LongVector.zero(LongVector.SPECIES_PREFERRED).lanewise(VectorOperators.LSHL, 1);
    }
}
