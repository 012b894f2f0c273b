package io.infgmc.model.process;

import com.google.gson.JsonPrimitive;
import java.io.Serializable;

/**
 * A user's model in Python.
 *
 * @param python the interpreter: a path, or a name on the {@code PATH}
 * @param file the one of the files that defines the class
 * @param parameters the keyword arguments of its constructor, as a JSON object
 */
public record PythonClass(String python, Bundle files, String file, String name, String parameters)
        implements Serializable {
    /** Another class of the same file, made with the same parameters. */
    public PythonClass sibling(String otherName) {
        return new PythonClass(python, files, file, otherName, parameters);
    }

    String request() {
        return "{\"file\":" + new JsonPrimitive(file) + ",\"name\":" + new JsonPrimitive(name) + ",\"parameters\":"
                + parameters + "}";
    }

    /** Leaves out the parameters, which may hold secrets. */
    @Override
    public String toString() {
        return "The Python class " + name;
    }
}
