package io.wearout.reliability.model.fit;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Penalised least squares with one matrix J, through the smaller of J·Jᵀ and Jᵀ·J: a few lives have many more weights. */
final class Ridge {
    private final RealMatrix slopes;
    private final boolean wide;
    private final RealMatrix gram;

    Ridge(double[][] rows) {
        slopes = new Array2DRowRealMatrix(rows, false);
        wide = rows.length < rows[0].length;
        double[][] vectors = wide ? rows : slopes.transpose().getData();
        double[][] products = new double[vectors.length][vectors.length];
        for (int i = 0; i < vectors.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[i][j] = dot(vectors[i], vectors[j]);
                products[j][i] = products[i][j];
            }
        }
        gram = new Array2DRowRealMatrix(products, false);
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The weights w + d that minimise |errors − J·d|² + decay·|w + d|² + damping·|d|². */
    double[] step(double[] weights, double[] errors, double decay, double damping) {
        RealVector shrink = new ArrayRealVector(weights).mapMultiplyToSelf(-decay / (decay + damping));
        RealVector rest = new ArrayRealVector(errors).subtract(slopes.operate(shrink));
        DecompositionSolver solver = solver(decay + damping);
        RealVector move = wide ? slopes.preMultiply(solver.solve(rest)) : solver.solve(slopes.preMultiply(rest));
        return move.add(shrink).add(new ArrayRealVector(weights, false)).toArray();
    }

    /** How many weights the data determine, rather than the decay. */
    double effectiveWeights(double decay) {
        return gram.getRowDimension() - decay * solver(decay).getInverse().getTrace();
    }

    private DecompositionSolver solver(double penalty) {
        RealMatrix penalised = gram.copy();
        for (int i = 0; i < penalised.getRowDimension(); i++) {
            penalised.addToEntry(i, i, penalty);
        }
        return Newton.solver(penalised)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the network cannot be trained on these lives; check them, or use fewer units"));
    }
}
