"""Publishes a device's set-up and one raw cycle with Confluent's Python client. The samples are invented.

    python3 publish.py localhost:9092 http://localhost:8081
"""

import math
import struct
import sys

from confluent_kafka import Producer
from confluent_kafka.avro import CachedSchemaRegistryClient, MessageSerializer

TOPIC = "wearout.bench-events"
DEVICE = {"bench": "python-bench", "test": "example", "device": "D0"}
TURN_OFF_S = 0.625


def float32(values):
    return struct.pack(f"<{len(values)}f", *values)


def phase(name, start_s, step_s, voltages, currents=()):
    return {
        "phase": name,
        "start_s": start_s,
        "step_s": step_s,
        "voltage_v": float32(voltages),
        "current_a": float32(currents),
    }


def sense_v(temperature_c):
    return 0.620 - 0.002 * (temperature_c - 25)


def with_defaults(schema, value):
    """Python's Avro wants every field, so those left out get the schema's defaults."""
    if value is None:
        return None
    if schema.type == "union":
        return with_defaults(schema.schemas[-1], value)
    if schema.type == "array":
        return [with_defaults(schema.items, item) for item in value]
    if schema.type == "record":
        return {f.name: with_defaults(f.type, value[f.name] if f.name in value else f.default) for f in schema.fields}
    return value.encode("latin-1") if schema.type == "bytes" and isinstance(value, str) else value


def main(brokers, registry_url):
    setup = {
        "device_type": "example-igbt",
        "simulated": True,
        "stress": [{"delta_tj_k": 120.0, "tj_min_c": 25.0, "t_on_s": TURN_OFF_S}],
        "tsep": {
            "calibration": [{"temperature_c": t, "voltage_v": sense_v(t)} for t in (25.0, 150.0)],
            "delay_s": 50e-6,
            "correction": "sqrt-t",
        },
    }
    # The chip cools from 145 °C, at first along the square root of time, to 25 °C.
    early = [sense_v(145 - 300 * math.sqrt(i * 1e-5)) for i in range(1, 1001)]
    late = [sense_v(25 + 90 * math.exp(-i * 0.005 / 0.1)) for i in range(1, 374)]
    cycle = {
        "cycle": 1,
        "phases": [
            phase("on", 0.005, 0.005, [2.4] * 125, [63.5]),
            phase("off1", TURN_OFF_S + 1e-5, 1e-5, early),
            phase("off2", TURN_OFF_S + 0.015, 0.005, late),
        ],
    }

    registry = CachedSchemaRegistryClient({"url": registry_url})
    schema_id, schema, _ = registry.get_latest_schema(TOPIC + "-value")
    serializer = MessageSerializer(registry)
    # Wearout refuses a record that is not in the partition where Java's client would put its key.
    producer = Producer({"bootstrap.servers": brokers, "partitioner": "murmur2_random", "enable.idempotence": True})
    errors = []
    for payload in ({"setup": setup}, {"raw_cycle": cycle}):
        producer.produce(
            TOPIC,
            key="/".join(DEVICE.values()),
            value=serializer.encode_record_with_schema_id(schema_id, with_defaults(schema, DEVICE | payload)),
            on_delivery=lambda error, _: errors.append(error),
        )
    if producer.flush(60) > 0 or any(errors):
        sys.exit(f"Kafka at {brokers} did not take the records: {errors}")


if __name__ == "__main__":
    main(*sys.argv[1:])
