package io.infgmc.driver.spark;

import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;

/** A broadcast value that is released on closing. */
public record Shared<T>(Broadcast<T> broadcast) implements Serializable, AutoCloseable {
    public T value() {
        return broadcast.value();
    }

    @Override
    public void close() {
        broadcast.destroy();
    }
}
