package io.qipso.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;

/** Carries an object as bytes, since Spark may be set to a serializer that cannot write records or lambdas. */
final class Parcel {
    private Parcel() {}

    static byte[] pack(Serializable contents) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(contents);
        } catch (IOException e) {
            throw new IllegalArgumentException("all that is sent to the executors must be serializable: " + e, e);
        }
        return bytes.toByteArray();
    }

    static <T> T unpack(byte[] bytes, Class<T> type) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            /** A job's classes are known only to its task's loader. */
            @Override
            protected Class<?> resolveClass(ObjectStreamClass stored) throws IOException, ClassNotFoundException {
                try {
                    return Class.forName(
                            stored.getName(), false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException e) {
                    return super.resolveClass(stored);
                }
            }
        }) {
            return type.cast(in.readObject());
        }
    }
}
