package io.infgmc.model.process;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/** How a program is given a field, and gives back its predictions, through files in its folder. It is immutable. */
public interface Exchange extends Serializable {
    int dimension();

    int outputs();

    /** The paths of the files that {@link #read} reads. None of them exists when the program starts. */
    List<String> outputFiles();

    void write(Path folder, double[] field) throws Fault, IOException;

    /** Called once the program has succeeded, and all the output files exist. */
    double[] read(Path folder) throws Fault, IOException;
}
