package io.wearout.app.plot;

/** One axis of a chart. Its range follows the data unless it is fixed. */
public final class Axis {
    final String label;
    final Scale scale;
    final double[] included;
    final boolean fixed;

    private Axis(String label, Scale scale, boolean fixed, double... included) {
        this.label = label;
        this.scale = scale;
        this.fixed = fixed;
        this.included = included;
    }

    public static Axis linear(String label) {
        return new Axis(label, Scale.LINEAR, false);
    }

    public static Axis log(String label) {
        return new Axis(label, Scale.LOG, false);
    }

    /** Takes fractions between 0 and 1, and shows them as percentages. */
    public static Axis weibull(String label) {
        return new Axis(label, Scale.WEIBULL, false);
    }

    /** The range also holds these values, such as zero. */
    public Axis including(double... values) {
        return new Axis(label, scale, false, values.clone());
    }

    /** Exactly this range; what lies outside is cut off. */
    public Axis between(double from, double to) {
        return new Axis(label, scale, true, from, to);
    }
}
