/** A test's plan.yaml. */
@NullMarked
package io.wearout.agent.plan;

import org.jspecify.annotations.NullMarked;
