"""The script that a lab would write, as the benchmark's baseline: it computes each cycle's ΔTj and nothing else.

    python3 lab-script.py BROKERS REGISTRY TOPIC CYCLES
"""

import json
import sys
import time

import numpy as np
from confluent_kafka import OFFSET_BEGINNING, Consumer, TopicPartition
from confluent_kafka.avro import CachedSchemaRegistryClient, MessageSerializer


def delta_tj(cycle, calibration):
    phases = {phase["phase"]: phase for phase in cycle["phases"]}
    early, late = (np.frombuffer(phases[name]["voltage_v"], "<f4") for name in ("off1", "off2"))
    since_off = phases["off1"]["step_s"] * np.arange(1, len(early) + 1)
    window = (since_off >= 1e-4) & (since_off <= 1e-3)
    hottest = np.polyfit(np.sqrt(since_off[window]), early[window], 1)[1]
    coldest = late[-max(1, len(late) // 100) :].mean()
    return calibration[0] * (hottest - coldest)


def main(brokers, registry_url, topic, cycles):
    serializer = MessageSerializer(CachedSchemaRegistryClient({"url": registry_url}))
    consumer = Consumer({"bootstrap.servers": brokers, "group.id": "lab-script", "enable.auto.commit": False})
    partitions = consumer.list_topics(topic, timeout=30).topics[topic].partitions
    consumer.assign([TopicPartition(topic, partition, OFFSET_BEGINNING) for partition in partitions])
    calibrations, swings, start = {}, [], None
    while len(swings) < int(cycles):
        messages = consumer.consume(500, 1)
        if messages and start is None:
            start = time.perf_counter()
        for message in messages:
            event = serializer.decode_message(message.value())
            if event["setup"]:
                points = event["setup"]["tsep"]["calibration"]
                calibrations[message.key()] = np.polyfit(
                    [point["voltage_v"] for point in points], [point["temperature_c"] for point in points], 1
                )
            elif len(swings) < int(cycles):
                swings.append(delta_tj(event["raw_cycle"], calibrations[message.key()]))
    print(json.dumps({"seconds": time.perf_counter() - start, "least_k": min(swings), "most_k": max(swings)}))
    consumer.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
