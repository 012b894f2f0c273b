package io.infgmc.jobs.config.document;

import com.typesafe.config.ConfigValue;
import io.infgmc.error.BadInputException;
import io.infgmc.model.ForwardModel;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A class of the user's, which one key names and another gives its parameters.
 *
 * @param noun what messages call its kind
 */
public record UserClass<T>(Values values, Class<T> kind, String noun, String typeKey, String parametersKey) {
    /** An instance that can be sent to the executors. The built-in types serve the message for a slip in their name. */
    public T make(List<String> builtInTypes) {
        try {
            T made = construct(find(builtInTypes));
            requireSerializable(made);
            return made;
        } catch (UnsupportedClassVersionError e) {
            throw fault("was compiled for a newer Java than this one. Compile it with --release 17.");
        } catch (ExceptionInInitializerError e) {
            throw fault("failed in a static initialiser with " + e.getCause() + ". Correct the class.");
        } catch (LinkageError e) {
            throw fault("cannot be loaded: " + e + ". Put all that it uses on the class path too.");
        }
    }

    private Class<? extends T> find(List<String> builtInTypes) {
        String name = values.text(typeKey);
        Class<?> found;
        try {
            // Not initialised: no code runs in a class that turns out to be of another kind.
            found = Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw values.invalid(
                    typeKey,
                    Values.suggestion(name, builtInTypes) + "Give one of " + String.join(", ", builtInTypes)
                            + ", or the full name of a class. No such class is on the class path; name its jar or"
                            + " folder in INFGMC_CLASSPATH, or its jar in spark-submit's --jars.");
        }
        if (!kind.isAssignableFrom(found)) {
            throw fault("is not a " + noun + ". Make it implement " + kind.getName() + ".");
        }
        if (Modifier.isAbstract(found.getModifiers()) || !Modifier.isPublic(found.getModifiers())) {
            throw fault("is abstract or not public. Name a public, concrete class.");
        }
        return found.asSubclass(kind);
    }

    private T construct(Class<? extends T> type) {
        Map<String, String> parameters = new TreeMap<>();
        for (Map.Entry<String, ConfigValue> entry :
                values.block(parametersKey).toConfig().entrySet()) {
            parameters.put(entry.getKey(), Transcript.text(entry.getValue()));
        }
        Optional<Constructor<?>> withParameters = constructor(type, Map.class);
        Optional<Constructor<?>> plain = parameters.isEmpty() ? constructor(type) : Optional.empty();
        try {
            if (withParameters.isPresent()) {
                return type.cast(withParameters.get().newInstance(parameters));
            }
            if (plain.isPresent()) {
                return type.cast(plain.get().newInstance());
            }
        } catch (InvocationTargetException e) {
            Throwable cause = e.getCause();
            if (cause instanceof LinkageError linkage) {
                throw linkage;
            }
            if (cause instanceof OutOfMemoryError memory) {
                throw memory;
            }
            throw fault("failed in its constructor with " + cause + ". Check " + parametersKey + ".");
        } catch (ReflectiveOperationException e) {
            throw fault("cannot be constructed: " + e + ". Make it and its constructor public.");
        }
        throw fault("has no constructor that fits. Give it a public one that takes " + parametersKey
                + " as a Map<String, String>" + (parameters.isEmpty() ? ", or one that takes nothing." : "."));
    }

    private static Optional<Constructor<?>> constructor(Class<?> type, Class<?>... parameters) {
        return Arrays.stream(type.getConstructors())
                .filter(constructor -> Arrays.equals(constructor.getParameterTypes(), parameters))
                .findFirst();
    }

    private void requireSerializable(T made) {
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            out.writeObject(made);
        } catch (IOException e) {
            String cause = e instanceof NotSerializableException
                    ? "it holds a " + e.getMessage() + ", which is not Serializable"
                    : e.toString();
            throw fault("cannot be sent to the executors: " + cause + ". Make such objects "
                    + (kind == ForwardModel.class ? "in open()." : "when they are needed."));
        }
    }

    /** An error whose message goes on from the name of the class. */
    public BadInputException fault(String predicate) {
        return new BadInputException(
                values.document().placeOf(typeKey) + ": the class " + values.text(typeKey) + " " + predicate);
    }
}
