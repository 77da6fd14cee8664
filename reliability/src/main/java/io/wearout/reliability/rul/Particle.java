package io.wearout.reliability.rul;

/**
 * One guess at a device's life and path. The path's two shares enter linearly, so they are integrated out and not
 * guessed: the particle keeps the sums of their least-squares problem.
 */
final class Particle {
    /** The misfit is Student's t with few degrees of freedom, since no path is exactly true. */
    private static final double FREEDOM = 4;

    final double life;
    double weight;
    private final WearPath path;
    private double likelihood = 1;
    private double driftDrift;
    private double driftClimb;
    private double climbClimb;
    private double driftMiss;
    private double climbMiss;
    private double missMiss;

    Particle(double life, WearPath path, double weight) {
        this.life = life;
        this.path = path;
        this.weight = weight;
    }

    /** A descendant with a slightly different life. */
    Particle offspring(double newLife) {
        Particle child = new Particle(newLife, path, 1);
        child.likelihood = likelihood;
        child.driftDrift = driftDrift;
        child.driftClimb = driftClimb;
        child.climbClimb = climbClimb;
        child.driftMiss = driftMiss;
        child.climbMiss = climbMiss;
        child.missMiss = missMiss;
        return child;
    }

    /** Takes a rise, as a fraction of the threshold, with the inverse of its variance. */
    void observe(double age, double rise, double precision) {
        double fraction = age / life;
        double curve = path.curve().at(fraction);
        double drift = path.drift().at(fraction) - curve;
        double climb = fraction - curve;
        double miss = rise - curve - path.meanShare() * (drift + climb);
        driftDrift += precision * drift * drift;
        driftClimb += precision * drift * climb;
        climbClimb += precision * climb * climb;
        driftMiss += precision * drift * miss;
        climbMiss += precision * climb * miss;
        missMiss += precision * miss * miss;
    }

    /** Multiplies the weight by the likelihood of what was observed since the last call. */
    void reweigh() {
        double variance = path.shareDeviation() * path.shareDeviation();
        double a = 1 + variance * driftDrift;
        double b = variance * driftClimb;
        double c = 1 + variance * climbClimb;
        double determinant = a * c - b * b;
        double explained = variance
                * (c * driftMiss * driftMiss - 2 * b * driftMiss * climbMiss + a * climbMiss * climbMiss)
                / determinant;
        double base = 1 + Math.max(0, missMiss - explained) / FREEDOM;
        // The exponent is half of the degrees of freedom plus the six independent looks that a trace is worth.
        double now = 1 / (Math.sqrt(determinant) * base * base * base * base * base);
        weight *= now / likelihood;
        likelihood = now;
    }
}
