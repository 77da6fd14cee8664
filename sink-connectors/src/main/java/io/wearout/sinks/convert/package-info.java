/** From Avro to Connect's data, and from there to JSON. */
@NullMarked
package io.wearout.sinks.convert;

import org.jspecify.annotations.NullMarked;
