package io.wearout.streams;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/**
 * Stores a record as a version byte and CBOR. The names of its components are thus part of the stored format; a test
 * that opens stored bytes must hold them.
 */
public final class VersionedSerde<T extends Record> implements Serde<T> {
    private static final ObjectMapper CBOR = CBORMapper.builder()
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .build();

    private final int version;
    private final ObjectReader reader;
    private final ObjectWriter writer;

    public VersionedSerde(Class<T> type, int version) {
        this.version = version;
        reader = CBOR.readerFor(type);
        writer = CBOR.writerFor(type);
    }

    public byte[] encode(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
        bytes.write(version);
        try {
            writer.writeValue(bytes, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public T decode(byte[] bytes) {
        if (bytes[0] != version) {
            throw new IllegalStateException("the stored state has format " + bytes[0]
                    + ", and this Wearout reads format " + version + "; use the newer Wearout that wrote it");
        }
        try {
            return reader.readValue(bytes, 1, bytes.length - 1);
        } catch (IOException e) {
            throw new IllegalStateException("the stored state is damaged: " + e.getMessage(), e);
        }
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, value) -> value == null ? null : encode(value);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> bytes == null ? null : decode(bytes);
    }
}
