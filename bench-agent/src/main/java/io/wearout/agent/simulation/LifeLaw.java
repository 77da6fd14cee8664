package io.wearout.agent.simulation;

import io.wearout.reliability.Require;
import java.util.SplittableRandom;

/**
 * One wear mechanism's lives: Weibull, with a Coffin-Manson scale of {@code scale · (ΔTj / deltaTjK)^exponent}.
 */
record LifeLaw(double shape, double scale, double deltaTjK, double exponent) {
    /** From the fits to Vaccaro's Table III: shapes of 6.8 and 7.4, scales of 24,887 at 120 K and 15,329 at 140 K. */
    static final LifeLaw BOND_WIRES =
            new LifeLaw(7.1, 24_887, 120, StrictMath.log(15_329.0 / 24_887) / StrictMath.log(140.0 / 120));

    /** An assumption: in Vaccaro's devices the wires failed first, so the solder's life is not known. */
    static final LifeLaw SOLDER = new LifeLaw(BOND_WIRES.shape, 60_000, 120, BOND_WIRES.exponent);

    LifeLaw {
        Require.between("shape", shape, 0.5, 1000);
        Require.between("scale", scale, 1, 1e15);
        Require.between("delta_tj_k", deltaTjK, 1, 400);
        Require.between("exponent", exponent, -20, 0);
    }

    /** One device's life at {@link #deltaTjK}. */
    double draw(SplittableRandom random) {
        return Math.max(1, scale * StrictMath.pow(-StrictMath.log1p(-random.nextDouble()), 1 / shape));
    }

    /** How many cycles at {@link #deltaTjK} do the damage of one at this swing. */
    double acceleration(double swingK) {
        return StrictMath.pow(Math.max(0, swingK) / deltaTjK, -exponent);
    }
}
