package io.infgmc.jobs.pest;

import io.infgmc.error.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A case's templates and instruction files, which have been checked against its parameters and observations. */
record ModelFiles(List<Template> templates, List<Instructions> instructions) {
    private static final List<String> COLUMNS = List.of("pest_file", "model_file");
    private static final List<String> SECTIONS =
            List.of("model input", "model output", "model input/output", "model inputoutput");

    static ModelFiles read(Tables tables, List<Parameter> parameters, List<String> observations) {
        Map<String, Parameter> parameterOf = new HashMap<>();
        parameters.forEach(parameter -> parameterOf.put(parameter.name(), parameter));
        Map<String, Integer> indexOf = PestCase.indices(observations);
        ModelFiles files = new ModelFiles(new ArrayList<>(), new ArrayList<>());
        Set<String> written = new HashSet<>();
        for (String section : SECTIONS) {
            for (Row row : tables.rows(new Tables.Kind(section, COLUMNS, COLUMNS, Map.of()))) {
                MarkedFile file = MarkedFile.of(tables.folder().file(row.text("pest_file"), row.place()));
                String target = CaseFolder.path(row.text("model_file"), row.place());
                if (!file.isTemplate()) {
                    files.instructions.add(Instructions.parse(file, target, indexOf));
                } else if (written.add(target)) {
                    files.templates.add(Template.parse(file, target, parameterOf));
                } else {
                    throw row.error("two templates write " + target + ". Keep one.");
                }
            }
        }
        String control = tables.control().name();
        files.requireSlots(control, parameters);
        files.requireReadings(control, observations);
        return files;
    }

    /** A parent needs no slot if a parameter that is tied to it has one. */
    private void requireSlots(String control, List<Parameter> parameters) {
        Set<Integer> nodes = new HashSet<>();
        templates.forEach(template -> List.of(template.slots())
                .forEach(slot -> nodes.add(slot.parameter().node())));
        for (Parameter parameter : parameters) {
            if (parameter.node() >= 0 && !nodes.contains(parameter.node())) {
                throw new BadInputException(control + ": no template has a slot for the parameter " + parameter.name()
                        + ". List its template, or make it fixed.");
            }
        }
    }

    private void requireReadings(String control, List<String> observations) {
        boolean[] isRead = new boolean[observations.size()];
        for (Instructions file : instructions) {
            file.readings().forEach(item -> {
                if (isRead[item.observation()]) {
                    throw new BadInputException(file.name() + ", line " + item.line() + ": the observation "
                            + observations.get(item.observation())
                            + " is read a second time. Rename one, or write dum.");
                }
                isRead[item.observation()] = true;
            });
        }
        for (int k = 0; k < isRead.length; k++) {
            if (!isRead[k]) {
                throw new BadInputException(control + ": no instruction reads the observation " + observations.get(k)
                        + ". List its instruction file, or remove it.");
            }
        }
    }
}
