package io.infgmc.driver;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import org.apache.spark.ml.linalg.DenseVector;

/** Writes a record, which Kryo 4 cannot, by its components. Vectors and bases travel as MLlib's vectors, uncopied. */
final class RecordSerializer extends Serializer<Object> {
    private final Method[] accessors;
    private final Constructor<?> constructor;

    RecordSerializer(Class<?> type) {
        accessors = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getAccessor)
                .toArray(Method[]::new);
        Method.setAccessible(accessors, true);
        try {
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(accessors).map(Method::getReturnType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new KryoException(e);
        }
        constructor.setAccessible(true);
    }

    @Override
    public void write(Kryo kryo, Output output, Object record) {
        try {
            for (Method accessor : accessors) {
                kryo.writeClassAndObject(output, toWire(accessor.invoke(record)));
            }
        } catch (ReflectiveOperationException e) {
            throw new KryoException(e);
        }
    }

    @Override
    public Object read(Kryo kryo, Input input, Class<Object> type) {
        Object[] components = new Object[accessors.length];
        Arrays.setAll(components, k -> fromWire(kryo.readClassAndObject(input)));
        try {
            return constructor.newInstance(components);
        } catch (ReflectiveOperationException e) {
            throw new KryoException(e);
        }
    }

    private static Object toWire(Object value) {
        if (value instanceof double[][] columns) {
            return Arrays.stream(columns).map(DenseVector::new).toArray(DenseVector[]::new);
        }
        return value instanceof double[] vector ? new DenseVector(vector) : value;
    }

    private static Object fromWire(Object value) {
        if (value instanceof DenseVector[] columns) {
            return Arrays.stream(columns).map(DenseVector::values).toArray(double[][]::new);
        }
        return value instanceof DenseVector vector ? vector.values() : value;
    }
}
