/** Small recurrent networks in plain Java. Given a seed, training gives the same weights on every machine. */
@NullMarked
package io.wearout.reliability.rul.network;

import org.jspecify.annotations.NullMarked;
