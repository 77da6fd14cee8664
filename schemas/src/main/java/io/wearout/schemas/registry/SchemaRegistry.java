package io.wearout.schemas.registry;

import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;

/** What a serde needs from a registry. Each method throws {@link RegistryException} when it gets no answer. */
public interface SchemaRegistry {
    /** Returns the schema's id, which is the existing one if it is already registered. */
    int register(String subject, Schema schema);

    Optional<Schema> byId(int id);

    Optional<Schema> byGuid(UUID guid);
}
