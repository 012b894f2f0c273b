package io.infgmc.model.diffusion;

import io.infgmc.error.BadInputException;
import io.infgmc.model.diffusion.Aquifer.PlacedWell;
import io.infgmc.model.diffusion.UnknownNumber.Role;
import io.infgmc.tracking.Amount;
import io.infgmc.tracking.Border;
import io.infgmc.tracking.FlowSite;
import io.infgmc.tracking.Pump;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An aquifer as travel times see it: steady, whatever its storage. */
final class Tracking {
    private Tracking() {}

    static FlowSite site(Aquifer aquifer) {
        return new FlowSite(
                aquifer.mesh(),
                IntStream.range(0, aquifer.conditions().length)
                        .mapToObj(index -> border(aquifer, index))
                        .toList(),
                amount(aquifer, Role.RECHARGE, -1, aquifer.recharge()),
                Stream.of(aquifer.wells())
                        .map(PlacedWell::well)
                        .map(well -> new Pump(well.name(), well.position(), well.rate(), well.spread(), false))
                        .toList(),
                Stream.of(aquifer.numbers()).map(UnknownNumber::unknown).toList());
    }

    private static Border border(Aquifer aquifer, int index) {
        Condition condition = aquifer.conditions()[index];
        double[][] values = condition.values();
        Amount conductance = amount(aquifer, Role.CONDUCTANCE, index, condition.conductances());
        return switch (condition.kind()) {
            case HEAD ->
                new Border(condition.group(), Border.Kind.HEAD, amount(aquifer, Role.HEAD, index, values), conductance);
            case FLUX ->
                new Border(condition.group(), Border.Kind.FLUX, amount(aquifer, Role.FLUX, index, values), conductance);
            case RIVER ->
                new Border(
                        condition.group(), Border.Kind.RIVER, amount(aquifer, Role.STAGE, index, values), conductance);
        };
    }

    private static Amount amount(Aquifer aquifer, Role role, int condition, double[]... known) {
        for (int number = 0; number < aquifer.numbers().length; number++) {
            if (aquifer.numbers()[number].role() == role && aquifer.numbers()[number].condition() == condition) {
                return Amount.unknown(number);
            }
        }
        double[] all = Stream.of(known).flatMapToDouble(Arrays::stream).toArray();
        return all.length == 0 ? Amount.ZERO : Amount.of(all);
    }

    /** The wells of an experiment that run just after a time; all of them if that is NaN, unless some stop. */
    static BitSet running(List<PlacedWell> wells, String experiment, double time) {
        BitSet running = new BitSet();
        for (int index = 0; index < wells.size(); index++) {
            Well well = wells.get(index).well();
            if (well.runsIn(experiment) && Double.isNaN(time) && well.stop() < Double.POSITIVE_INFINITY) {
                throw new BadInputException("A travel time needs a steady flow, but a well stops at " + well.stop()
                        + ". Give this row a time: the wells that run then are kept running.");
            }
            running.set(
                    index,
                    well.runsIn(experiment) && (Double.isNaN(time) || (well.start() <= time && time < well.stop())));
        }
        return running;
    }
}
