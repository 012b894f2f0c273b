package io.infgmc.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where paths can end: each border, each well that pumps, the recharge if it can be negative, and last of all nowhere. */
final class Destinations {
    private static final String NEVER = "never";
    private static final String RECHARGE = "recharge";

    /** In sds of the normal behind an unknown number. No draw lies beyond. */
    private static final double FAR_TAIL = 30;

    private final List<String> names = new ArrayList<>();
    private final int[] ofPumps;
    private final int recharge;

    Destinations(FlowSite site) {
        site.borders().forEach(border -> add(border.group().name(), "boundary "));
        // Rows with one name are one well, and so are rows with no name at one place.
        Map<String, String> namesByPlace = new HashMap<>();
        Map<String, Integer> wells = new HashMap<>();
        ofPumps = new int[site.pumps().size()];
        for (int index = 0; index < ofPumps.length; index++) {
            Pump pump = site.pumps().get(index);
            String numbered = "well " + (index + 1);
            String name = pump.name().isEmpty()
                    ? namesByPlace.computeIfAbsent(Arrays.toString(pump.position()), absent -> numbered)
                    : pump.name();
            ofPumps[index] = pump.rate() < 0 ? wells.computeIfAbsent(name, absent -> add(name, "well ")) : -1;
        }
        recharge = canDrain(site) ? names.size() : -1;
        if (recharge >= 0) {
            names.add(RECHARGE);
        }
        names.add(NEVER);
    }

    /** A name that is taken gains a prefix. */
    private int add(String name, String prefix) {
        if (names.contains(name) || name.equals(NEVER) || name.equals(RECHARGE)) {
            return add(prefix + name, prefix);
        }
        names.add(name);
        return names.size() - 1;
    }

    private static boolean canDrain(FlowSite site) {
        Amount recharge = site.recharge();
        return recharge.number() < 0
                ? Arrays.stream(recharge.known()).anyMatch(inflow -> inflow < 0)
                : site.unknowns().get(recharge.number()).prior().value(-FAR_TAIL) < 0;
    }

    List<String> names() {
        return List.copyOf(names);
    }

    int ofPatch(Patch patch) {
        return patch.index();
    }

    int ofPump(int pump) {
        return ofPumps[pump];
    }

    int ofRecharge() {
        return recharge;
    }

    int never() {
        return names.size() - 1;
    }
}
