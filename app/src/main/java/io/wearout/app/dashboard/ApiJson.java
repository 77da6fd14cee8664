package io.wearout.app.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** Writes the API's answers. Avro records keep their fields' names, less any bytes; a number that is not finite is null. */
final class ApiJson {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .registerModule(new SimpleModule()
                    .addSerializer(SpecificRecord.class, new AvroFields())
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addSerializer(Double.class, new Finite())
                    .addSerializer(double.class, new Finite())
                    .addSerializer(Float.class, new Finite()));

    private ApiJson() {}

    static byte[] of(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class AvroFields extends JsonSerializer<SpecificRecord> {
        @Override
        public void serialize(SpecificRecord record, JsonGenerator out, SerializerProvider others) throws IOException {
            out.writeStartObject();
            for (Schema.Field field : record.getSchema().getFields()) {
                Object value = record.get(field.pos());
                if (!(value instanceof ByteBuffer)) {
                    others.defaultSerializeField(field.name(), value, out);
                }
            }
            out.writeEndObject();
        }
    }

    private static final class Finite extends JsonSerializer<Number> {
        @Override
        public void serialize(Number number, JsonGenerator out, SerializerProvider others) throws IOException {
            if (Double.isFinite(number.doubleValue())) {
                out.writeNumber(number.toString());
            } else {
                out.writeNull();
            }
        }
    }
}
