package io.wearout.reliability.rul;

import io.wearout.reliability.weibull.Weibull;

/** The median and the interval of the age at which a device fails. */
record Ages(double lower, double median, double upper) {
    static final double TAIL = (1 - Outlook.Forecast.CONFIDENCE) / 2;

    /** The baseline. Its median is that of the fit; its interval also allows for the fit's own error. */
    static Ages ofSurvivor(LifePrior prior, WearClock clock, double age) {
        Weibull predictive = prior.predictive(clock);
        return new Ages(
                survivorsQuantile(predictive, age, TAIL),
                survivorsQuantile(prior.fitted(clock), age, 0.5),
                survivorsQuantile(predictive, age, 1 - TAIL));
    }

    /** The age by which this fraction of the devices that reached {@code age} has failed. */
    static double survivorsQuantile(Weibull lives, double age, double fraction) {
        double hazard = hazard(lives, age);
        return Double.isInfinite(hazard)
                ? age
                : lives.scale() * StrictMath.pow(hazard - StrictMath.log1p(-fraction), 1 / lives.shape());
    }

    static double hazard(Weibull lives, double age) {
        return StrictMath.pow(age / lives.scale(), lives.shape());
    }
}
