package io.wearout.sinks.convert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearout.schemas.Float32;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.apache.kafka.connect.data.Field;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.Struct;
import org.jspecify.annotations.Nullable;

/** A record as JSON, the form in which DuckDB, PostgreSQL and webhooks all take nested values. */
public final class RecordJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Instant FIRST_TIME = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59.999Z");

    private RecordJson() {}

    /**
     * Bytes become the float32 values that they pack, and times ISO 8601 text. Bytes of a broken length and times
     * outside the years 1 to 9999 become null, since a store would refuse them for ever.
     */
    public static ObjectNode of(Struct record) {
        ObjectNode node = NODES.objectNode();
        for (Field field : record.schema().fields()) {
            node.set(field.name(), value(field.schema(), record.getWithoutDefault(field.name())));
        }
        return node;
    }

    private static JsonNode value(Schema schema, @Nullable Object value) {
        if (value == null) {
            return NODES.nullNode();
        }
        if (value instanceof Date date) {
            Instant time = date.toInstant();
            return time.isBefore(FIRST_TIME) || time.isAfter(LAST_TIME)
                    ? NODES.nullNode()
                    : NODES.textNode(time.toString());
        }
        return switch (schema.type()) {
            case STRUCT -> of((Struct) value);
            case ARRAY -> {
                ArrayNode items = NODES.arrayNode();
                ((List<?>) value).forEach(item -> items.add(value(schema.valueSchema(), item)));
                yield items;
            }
            case MAP -> {
                ObjectNode items = NODES.objectNode();
                ((Map<?, ?>) value)
                        .forEach((key, item) -> items.set(key.toString(), value(schema.valueSchema(), item)));
                yield items;
            }
            case BYTES -> waveform(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : (ByteBuffer) value);
            case STRING -> NODES.textNode((String) value);
            case BOOLEAN -> NODES.booleanNode((Boolean) value);
            case FLOAT32, FLOAT64 -> NODES.numberNode(((Number) value).doubleValue());
            case INT8, INT16, INT32, INT64 -> NODES.numberNode(((Number) value).longValue());
        };
    }

    private static JsonNode waveform(ByteBuffer bytes) {
        if (bytes.remaining() % Float.BYTES != 0) {
            return NODES.nullNode();
        }
        float[] samples = new float[bytes.remaining() / Float.BYTES];
        Float32.view(bytes).get(samples);
        return NODES.pojoNode(samples);
    }
}
