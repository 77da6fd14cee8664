/** Lifetime models: cycles to failure as a function of stress. */
@NullMarked
package io.wearout.reliability.model;

import org.jspecify.annotations.NullMarked;
