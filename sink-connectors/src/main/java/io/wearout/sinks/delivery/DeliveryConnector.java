package io.wearout.sinks.delivery;

import io.wearout.sinks.StoreConnector;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigDef.Importance;
import org.apache.kafka.common.config.types.Password;

/** What the two connectors that deliver alerts share. */
public abstract class DeliveryConnector extends StoreConnector {
    public static final String URL = "url";
    public static final String SIMULATED = "deliver.simulated";

    /** The address has the type of a password so that Connect never prints it. */
    static ConfigDef settings() {
        return common().define(
                        URL,
                        ConfigDef.Type.PASSWORD,
                        ConfigDef.NO_DEFAULT_VALUE,
                        (name, value) -> requireUsable(value instanceof Password secret ? secret.value() : ""),
                        Importance.HIGH,
                        "Where alerts go. A user:password in it is sent as basic authentication.")
                .define(
                        SIMULATED,
                        ConfigDef.Type.BOOLEAN,
                        false,
                        Importance.LOW,
                        "Also deliver the alerts of simulated benches.");
    }

    /** Throws a {@link ConfigException} that does not quote the address. */
    public static void requireUsable(String address) {
        Endpoint.parse(address);
    }

    @Override
    public ConfigDef config() {
        return settings();
    }
}
