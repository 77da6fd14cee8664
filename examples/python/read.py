"""Prints the cycles that Wearout has measured, with Confluent's Python client.

    python3 read.py localhost:9092 http://localhost:8081
"""

import sys

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, TopicPartition
from confluent_kafka.avro import CachedSchemaRegistryClient, MessageSerializer

TOPIC = "wearout.cycles"


def main(brokers, registry_url):
    serializer = MessageSerializer(CachedSchemaRegistryClient({"url": registry_url}))
    consumer = Consumer(
        {
            "bootstrap.servers": brokers,
            "group.id": "example-reader",
            "enable.auto.commit": False,
            "enable.partition.eof": True,
            "isolation.level": "read_committed",
        }
    )
    unread = set(consumer.list_topics(TOPIC, timeout=30).topics[TOPIC].partitions)
    consumer.assign([TopicPartition(TOPIC, partition, OFFSET_BEGINNING) for partition in unread])
    while unread:
        message = consumer.poll(1)
        if message is None:
            continue
        if message.error() is None:
            cycle = serializer.decode_message(message.value())
            print(message.key().decode(), cycle["cycle"], cycle["delta_tj_k"], cycle["vce_on_v"])
        elif message.error().code() == KafkaError._PARTITION_EOF:
            unread.discard(message.partition())
        else:
            raise KafkaException(message.error())
    consumer.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
