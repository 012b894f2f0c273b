package io.infgmc.driver;

import com.esotericsoftware.kryo.Kryo;
import io.infgmc.adapt.Moments;
import io.infgmc.adapt.StepTuner;
import io.infgmc.chain.Repairs;
import io.infgmc.chain.SamplingPlan;
import io.infgmc.chain.Tally;
import io.infgmc.chain.Trace;
import io.infgmc.chain.WarmupRound;
import io.infgmc.diagnostics.Marginal;
import io.infgmc.diagnostics.Mixing;
import io.infgmc.diagnostics.Nested;
import io.infgmc.driver.adapt.CoarseForces;
import io.infgmc.driver.adapt.LiftTrial;
import io.infgmc.driver.adapt.Lifts;
import io.infgmc.driver.ensemble.Smoother;
import io.infgmc.driver.mcmc.Mcmc;
import io.infgmc.driver.smc.Smc;
import io.infgmc.driver.spark.SolverPool;
import io.infgmc.driver.subspace.Curvatures;
import io.infgmc.driver.summary.Quantity;
import io.infgmc.error.BadInputException;
import io.infgmc.fit.LeaveOneOut;
import io.infgmc.fit.Outlier;
import io.infgmc.fit.PointwiseTask;
import io.infgmc.fit.RowFit;
import io.infgmc.geometry.Curvature;
import io.infgmc.geometry.DifferenceStep;
import io.infgmc.geometry.Differences;
import io.infgmc.geometry.Directions;
import io.infgmc.geometry.Geometry;
import io.infgmc.geometry.LocalGeometry;
import io.infgmc.geometry.ModeSurvey;
import io.infgmc.geometry.Truncation;
import io.infgmc.kernel.KernelSpec;
import io.infgmc.kernel.KernelType;
import io.infgmc.kernel.Tuning;
import io.infgmc.lift.Lift;
import io.infgmc.optimize.Basin;
import io.infgmc.optimize.Iterate;
import io.infgmc.posterior.Correction;
import io.infgmc.posterior.Discrepancy;
import io.infgmc.posterior.State;
import io.infgmc.store.StateFiles;
import io.infgmc.store.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.serializer.KryoSerializer;

/** Registers with Kryo all that crosses the wire. Spark makes it by name. */
public final class Wire implements KryoRegistrator {
    private static final String SERIALIZER = "spark.serializer";
    private static final String REGISTRATORS = "spark.kryo.registrator";

    private static final List<Class<?>> RECORDS = List.of(
            State.class,
            Correction.class,
            Discrepancy.class,
            Geometry.class,
            Curvature.class,
            Truncation.class,
            LocalGeometry.class,
            Differences.Slice.class,
            Directions.class,
            ModeSurvey.Choice.class,
            Curvatures.Share.class,
            CoarseForces.Trial.class,
            Lift.class,
            Lifts.Found.class,
            LiftTrial.class,
            Iterate.class,
            KernelSpec.class,
            Tuning.class,
            Trace.class,
            StateFiles.Place.class,
            SolverPool.Closer.class,
            Nested.class,
            StepTuner.class,
            Moments.class,
            Tally.class,
            Repairs.class,
            WarmupRound.class,
            SamplingPlan.class,
            Basin.class,
            DifferenceStep.class,
            Mixing.class,
            Quantity.class,
            RowFit.class,
            PointwiseTask.Done.class,
            LeaveOneOut.class,
            LeaveOneOut.Found.class,
            Outlier.class,
            Marginal.class);

    private static final List<Class<?>> OTHERS = List.of(
            DenseVector.class,
            DenseVector[].class,
            Object[].class,
            double[].class,
            double[][].class,
            int[].class,
            ArrayList.class,
            KernelType.class,
            Variable.class,
            LocalGeometry.Eigensolver.class);

    /** Adds to a configuration what it does not say already. */
    public static SparkConf configure(SparkConf conf) {
        if (!isRegistered(conf)) {
            String others = conf.get(REGISTRATORS, "");
            conf.set(REGISTRATORS, (others.isBlank() ? "" : others + ",") + Wire.class.getName());
        }
        return conf.setIfMissing(SERIALIZER, KryoSerializer.class.getName())
                .setIfMissing("spark.kryo.registrationRequired", "true")
                // A basis on a fine mesh is one large result.
                .setIfMissing("spark.kryoserializer.buffer.max", "2047m")
                .setIfMissing("spark.driver.maxResultSize", "0")
                // Random doubles do not compress.
                .setIfMissing("spark.broadcast.compress", "false")
                .setIfMissing("spark.shuffle.compress", "false");
    }

    /** Java serialisation works too, but Kryo cannot write records unaided. */
    public static void requireUsable(SparkConf conf) {
        if (conf.get(SERIALIZER, "").equals(KryoSerializer.class.getName()) && !isRegistered(conf)) {
            throw new BadInputException(
                    "This Spark context uses Kryo without infgmc's classes. Pass its SparkConf through"
                            + " Infgmc.configure before it starts, or add " + Wire.class.getName() + " to "
                            + REGISTRATORS + ".");
        }
    }

    private static boolean isRegistered(SparkConf conf) {
        return conf.get(REGISTRATORS, "").contains(Wire.class.getName());
    }

    @Override
    public void registerClasses(Kryo kryo) {
        OTHERS.forEach(kryo::register);
        Stream.of(RECORDS, Mcmc.WIRE_RECORDS, Smc.WIRE_RECORDS, Smoother.WIRE_RECORDS)
                .flatMap(List::stream)
                .forEach(type -> kryo.register(type, new RecordSerializer(type)));
    }
}
