package io.infgmc.driver.spark;

import io.infgmc.error.BadInputException;
import io.infgmc.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;

/** A problem in Java serialisation, so that users need not register their models with Kryo. */
public final class ProblemBytes {
    private ProblemBytes() {}

    /**
     * The bytes to broadcast.
     *
     * @throws BadInputException if a part of the problem is not serialisable
     */
    public static byte[] of(Problem problem) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(problem);
        } catch (IOException e) {
            throw new BadInputException(
                    "The problem cannot be sent to executors: " + e + ". Make that class Serializable, or create it in"
                            + " the model's open().",
                    e);
        }
        return bytes.toByteArray();
    }

    static Problem read(byte[] bytes) throws IOException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
                try {
                    // Spark puts the user's jars in the task's loader.
                    return Class.forName(
                            type.getName(), false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException e) {
                    return super.resolveClass(type);
                }
            }
        }) {
            return (Problem) in.readObject();
        } catch (ClassNotFoundException e) {
            throw new BadInputException(
                    "The executors lack the class " + e.getMessage() + ". Give its jar to spark-submit with --jars.",
                    e);
        }
    }
}
