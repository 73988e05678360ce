package org.ggm4j.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** A value that travels by Java serialisation even where the application uses Kryo, which cannot write records. */
@DefaultSerializer(JavaSerializer.class)
public final class Parcel<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final T content;

    public Parcel(T content) {
        this.content = content;
    }

    public T content() {
        return content;
    }
}
