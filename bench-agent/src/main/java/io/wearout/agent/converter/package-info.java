/** The converter bench: its logs as events, and a simulated inverter. */
@NullMarked
package io.wearout.agent.converter;

import org.jspecify.annotations.NullMarked;
