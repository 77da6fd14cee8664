package io.wearout.schemas.registry;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DatumReader;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Decodes as {@link AvroSerde} does, but by the writer's own schema, so that fields newer than this program are kept. */
public final class GenericDecoder {
    private final SchemaRegistry registry;
    private final Map<Object, DatumReader<GenericRecord>> readers = new ConcurrentHashMap<>();

    public GenericDecoder(SchemaRegistry registry) {
        this.registry = registry;
    }

    public GenericRecord decode(byte[] bytes, @Nullable Headers headers) {
        return AvroSerde.decode(bytes, headers, name -> readers.computeIfAbsent(name, this::readerFor));
    }

    private DatumReader<GenericRecord> readerFor(Object name) {
        Schema written = AvroSerde.written(registry, name);
        if (written.getType() != Schema.Type.RECORD) {
            throw new SerializationException("schema " + name + " is no record");
        }
        return new GenericDatumReader<>(written);
    }
}
