/** Confluent's Schema Registry API and wire format. */
@NullMarked
package io.wearout.schemas.registry;

import org.jspecify.annotations.NullMarked;
