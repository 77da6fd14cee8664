/** The embedded registry: the part of Confluent's Schema Registry API that serializers use, for Avro. */
@NullMarked
package io.wearout.app.registry;

import org.jspecify.annotations.NullMarked;
