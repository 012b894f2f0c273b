package io.infgmc.jobs.config.model;

import com.typesafe.config.ConfigValue;
import io.infgmc.error.BadInputException;
import io.infgmc.jobs.config.data.DataSection;
import io.infgmc.jobs.config.document.Transcript;
import io.infgmc.jobs.config.document.Values;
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

/** {@code model.type} = the name of a user's class, whose constructor takes {@code model.parameters} or nothing. */
record JavaClassBinding(List<String> builtInTypes) implements Binding {
    private static final String PARAMETERS = "model.parameters";

    @Override
    public List<String> keys() {
        return List.of(PARAMETERS, Returns.KEY);
    }

    @Override
    public boolean isUsersOwn() {
        return true;
    }

    @Override
    public ForwardModel bind(Values values, DataSection data) {
        ForwardModel model;
        try {
            model = construct(values, find(values));
        } catch (UnsupportedClassVersionError e) {
            throw fault(values, "was compiled for a newer Java than this one. Compile it with --release 17.");
        } catch (ExceptionInInitializerError e) {
            throw fault(values, "failed in a static initialiser with " + e.getCause() + ". Correct the class.");
        } catch (LinkageError e) {
            throw fault(values, "cannot be loaded: " + e + ". Put all that it uses on the class path too.");
        }
        if (model.dimension() < 1 || model.outputs() < 1) {
            throw fault(
                    values,
                    "has dimension() " + model.dimension() + " and outputs() " + model.outputs()
                            + ". Return at least 1 from each.");
        }
        requireSerializable(values, model);
        return model;
    }

    private Class<? extends ForwardModel> find(Values values) {
        String name = values.text(Models.TYPE);
        Class<?> found;
        try {
            // Not initialised: no code runs in a class that turns out to be no model.
            found = Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw values.invalid(
                    Models.TYPE,
                    Values.suggestion(name, builtInTypes) + "Give one of " + String.join(", ", builtInTypes)
                            + ", or the full name of a class. No such class is on the class path; name its jar or"
                            + " folder in INFGMC_CLASSPATH, or its jar in spark-submit's --jars.");
        }
        if (!ForwardModel.class.isAssignableFrom(found)) {
            throw fault(values, "is not a model. Make it implement " + ForwardModel.class.getName() + ".");
        }
        if (Modifier.isAbstract(found.getModifiers()) || !Modifier.isPublic(found.getModifiers())) {
            throw fault(values, "is abstract or not public. Name a public, concrete class.");
        }
        return found.asSubclass(ForwardModel.class);
    }

    private static ForwardModel construct(Values values, Class<? extends ForwardModel> type) {
        Map<String, String> parameters = new TreeMap<>();
        for (Map.Entry<String, ConfigValue> entry :
                values.block(PARAMETERS).toConfig().entrySet()) {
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
            throw fault(values, "failed in its constructor with " + cause + ". Check " + PARAMETERS + ".");
        } catch (ReflectiveOperationException e) {
            throw fault(values, "cannot be constructed: " + e + ". Make it and its constructor public.");
        }
        throw fault(
                values,
                "has no constructor that fits. Give it a public one that takes " + PARAMETERS
                        + " as a Map<String, String>" + (parameters.isEmpty() ? ", or one that takes nothing." : "."));
    }

    private static Optional<Constructor<?>> constructor(Class<?> type, Class<?>... parameters) {
        return Arrays.stream(type.getConstructors())
                .filter(constructor -> Arrays.equals(constructor.getParameterTypes(), parameters))
                .findFirst();
    }

    private static void requireSerializable(Values values, ForwardModel model) {
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            out.writeObject(model);
        } catch (IOException e) {
            String cause = e instanceof NotSerializableException
                    ? "it holds a " + e.getMessage() + ", which is not Serializable"
                    : e.toString();
            throw fault(values, "cannot be sent to the executors: " + cause + ". Make such objects in open().");
        }
    }

    private static BadInputException fault(Values values, String predicate) {
        return new BadInputException(
                values.document().placeOf(Models.TYPE) + ": the class " + values.text(Models.TYPE) + " " + predicate);
    }
}
