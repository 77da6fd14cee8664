package io.wearout.reliability;

/** Checks of arguments. Each refuses NaN and infinity, and names the value as users know it. */
public final class Require {
    private Require() {}

    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw refuse(name, "a finite number", value);
        }
        return value;
    }

    public static double positive(String name, double value) {
        if (finite(name, value) <= 0) {
            throw refuse(name, "above zero", value);
        }
        return value;
    }

    public static double notNegative(String name, double value) {
        if (finite(name, value) < 0) {
            throw refuse(name, "zero or more", value);
        }
        return value;
    }

    /** Both ends are allowed. */
    public static double between(String name, double value, double least, double most) {
        if (finite(name, value) < least || value > most) {
            throw refuse(name, "from " + Numbers.plain(least) + " to " + Numbers.plain(most), value);
        }
        return value;
    }

    private static IllegalArgumentException refuse(String name, String wanted, double value) {
        return new IllegalArgumentException(name + " must be " + wanted + ", but is " + Numbers.plain(value));
    }
}
