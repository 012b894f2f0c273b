package io.infgmc.jobs.pest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.infgmc.error.NumericalFailure;
import io.infgmc.jobs.csv.Wording;
import io.infgmc.model.process.Fault;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A model's input file, with slots for parameters.
 *
 * @param name the template's own
 * @param target the path of the input file
 */
record Template(String name, String target, byte[] text, Slot[] slots) implements Serializable {
    /** The bytes from one marker to the next, both included. */
    record Slot(Parameter parameter, int start, int width, int line) implements Serializable {}

    static Template parse(MarkedFile file, String target, Map<String, Parameter> parameters) {
        String body = file.body();
        List<Slot> slots = new ArrayList<>();
        int line = 0;
        int open = -1;
        for (int at = 0; at <= body.length(); at++) {
            char next = at < body.length() ? body.charAt(at) : '\n';
            if ((next == '\n' || next == '\r') && open >= 0) {
                throw file.error(
                        line,
                        "a slot has no closing " + file.marker() + ". Close it, or choose a marker that the model's"
                                + " file does not hold.");
            }
            line += next == '\n' ? 1 : 0;
            if (next == file.marker() && open < 0) {
                open = at;
            } else if (next == file.marker()) {
                String name = MarkedFile.name(body.substring(open + 1, at));
                Parameter parameter = parameters.get(name);
                if (parameter == null) {
                    throw file.error(
                            line,
                            "the control file has no parameter " + Wording.quote(name) + ". Correct one of the two.");
                }
                slots.add(new Slot(parameter, open, at + 1 - open, line + 2));
                open = -1;
            }
        }
        return new Template(file.file().name(), target, body.getBytes(ISO_8859_1), slots.toArray(Slot[]::new));
    }

    /** The input file for a field. */
    byte[] filled(double[] field) throws Fault {
        byte[] bytes = text.clone();
        for (Slot slot : slots) {
            Parameter parameter = slot.parameter();
            double value = parameter.written(parameter.node() < 0 ? 0 : field[parameter.node()]);
            if (!Double.isFinite(value)) {
                throw new NumericalFailure("The parameter " + parameter.name() + " overflows.");
            }
            String number = SlotText.of(value, slot.width())
                    .orElseThrow(() -> Fault.breach(
                            "cannot be given " + value + ", which does not fit " + place(slot), "Widen that slot."))
                    .text();
            System.arraycopy(number.getBytes(ISO_8859_1), 0, bytes, slot.start(), slot.width());
        }
        return bytes;
    }

    String place(Slot slot) {
        return "the slot of " + slot.parameter().name() + " (" + slot.width() + " characters, in " + name + ", line "
                + slot.line() + ")";
    }
}
