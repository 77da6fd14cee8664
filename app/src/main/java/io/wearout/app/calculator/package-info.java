/** The commands that need no broker. They load no Kafka class, so that they start quickly. */
@NullMarked
package io.wearout.app.calculator;

import org.jspecify.annotations.NullMarked;
