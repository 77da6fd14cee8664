package io.wearout.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearout.schemas.registry.AvroSerde;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;

/**
 * Holds each topic's schema against every version of it in {@code schemas/released}. After a change that passes,
 * {@code mvn test -pl schemas -Dschemas.keep} adds the new version there.
 */
class ReleasedSchemasTest {
    private static final Path RELEASED = Path.of(System.getProperty("wearout.root"), "schemas/released");

    @Test
    void oldAndNewProgramsReadEachOthersRecords() throws IOException {
        for (Topic<?> topic : Topic.ALL) {
            Schema now = AvroSerde.portable(topic.schema());
            List<Schema> released = released(topic);
            for (Schema old : released) {
                assertThat(problems(now, old))
                        .as("%s: the new schema reads the released one", topic.baseName())
                        .isEmpty();
                assertThat(problems(old, now))
                        .as("%s: the released schema reads the new one", topic.baseName())
                        .isEmpty();
                assertThat(fields(now))
                        .as("%s: scripts still find every field", topic.baseName())
                        .containsAll(fields(old));
            }
            if (Boolean.getBoolean("schemas.keep") && !released.contains(now)) {
                Path folder = Files.createDirectories(RELEASED.resolve(topic.baseName()));
                Files.writeString(folder.resolve((released.size() + 1) + ".avsc"), now + "\n");
            }
            assertThat(released(topic).contains(now))
                    .as("%s is kept in schemas/released; -Dschemas.keep adds it", topic.baseName())
                    .isTrue();
        }
    }

    @Test
    void noReleasedTopicIsGone() {
        assertThat(RELEASED.toFile().list())
                .isSubsetOf(Topic.ALL.stream().map(Topic::baseName).toList());
    }

    @Test
    void aFieldWithNoDefaultIsFound() {
        Schema old = new Schema.Parser().parse("{\"type\":\"record\",\"name\":\"R\",\"fields\":[]}");
        assertThat(problems(
                        new Schema.Parser().parse(old.toString().replace("[]", "[{\"name\":\"a\",\"type\":\"int\"}]")),
                        old))
                .hasSize(1);
    }

    private static List<Schema> released(Topic<?> topic) throws IOException {
        List<Schema> versions = new ArrayList<>();
        while (true) {
            Path file = RELEASED.resolve(topic.baseName()).resolve((versions.size() + 1) + ".avsc");
            if (!Files.exists(file)) {
                return versions;
            }
            versions.add(new Schema.Parser().parse(Files.readString(file)));
        }
    }

    private static List<SchemaCompatibility.Incompatibility> problems(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities();
    }

    /** Avro lets a field with a default vanish, which would break a script that reads it. */
    private static List<String> fields(Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                schema.getFields().stream()
                        .flatMap(field -> Stream.concat(
                                Stream.of(field.name()),
                                fields(field.schema()).stream().map(inner -> field.name() + "." + inner)))
                        .toList();
            case UNION ->
                schema.getTypes().stream()
                        .flatMap(type -> fields(type).stream())
                        .toList();
            case ARRAY -> fields(schema.getElementType());
            default -> List.of();
        };
    }
}
