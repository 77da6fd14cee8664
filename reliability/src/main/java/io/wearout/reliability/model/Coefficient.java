package io.wearout.reliability.model;

import org.jspecify.annotations.Nullable;

/**
 * One number of an equation.
 *
 * @param published null where the user must give it or fit it
 * @param factor whether it must be above zero, and so is fitted as its logarithm
 * @param input the input whose effect it sets; null for the leading factor
 */
public record Coefficient(
        String name,
        @Nullable Double published,
        boolean factor,
        @Nullable Input input) {
    static Coefficient k(@Nullable Double published) {
        return new Coefficient("k", published, true, null);
    }

    static Coefficient term(String name, @Nullable Double published, Input input) {
        return new Coefficient(name, published, false, input);
    }
}
