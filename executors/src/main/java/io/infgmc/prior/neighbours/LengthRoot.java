package io.infgmc.prior.neighbours;

/**
 * The root L = (I - B)⁻¹ D of a family's correlations at one length, where B holds the weights and D the sds. B and ln D
 * are Catmull-Rom splines through the knots, and a prime marks their exact derivatives by the log length. Arguments and
 * results are by point. For one thread.
 */
public final class LengthRoot {
    private final LengthFamily family;
    private final Links links;
    private final int[] points;
    private final double[] weights;
    private final double[] weightSlopes;
    private final double[] sds;
    private final double[] logSdSlopes;

    /** Held, so that they outlast a shortage of memory. */
    private final Knot[] knots = new Knot[4];

    private double logLength = Double.NaN;

    LengthRoot(LengthFamily family) {
        this.family = family;
        links = family.links();
        points = links.points();
        weights = new double[family.linkCount()];
        weightSlopes = new double[weights.length];
        sds = new double[points.length];
        logSdSlopes = new double[points.length];
    }

    public void moveTo(double newLogLength) {
        if (newLogLength == logLength) {
            return;
        }
        double h = family.spacing();
        int piece = (int) Math.floor(newLogLength / h);
        for (int k = 0; k < knots.length; k++) {
            knots[k] = family.knot(piece - 1 + k);
        }
        double t = newLogLength / h - piece;
        double[] shares = {t * (t * (2 - t) - 1) / 2, t * (1 + t * (4 - 3 * t)) / 2, t * t * (t - 1) / 2};
        double[] slopes = {(t * (4 - 3 * t) - 1) / (2 * h), (1 + t * (8 - 9 * t)) / (2 * h), t * (3 * t - 2) / (2 * h)};
        blend(
                knots[0].weights,
                knots[1].weights,
                knots[2].weights,
                knots[3].weights,
                shares,
                weights,
                slopes,
                weightSlopes);
        blend(knots[0].logSds, knots[1].logSds, knots[2].logSds, knots[3].logSds, shares, sds, slopes, logSdSlopes);
        for (int row = 0; row < sds.length; row++) {
            sds[row] = Math.exp(sds[row]);
        }
        logLength = newLogLength;
    }

    /** The factors are those of a, c and d, each less b. */
    private static void blend(
            double[] a,
            double[] b,
            double[] c,
            double[] d,
            double[] shares,
            double[] values,
            double[] slopes,
            double[] derivatives) {
        double sa = shares[0];
        double sc = shares[1];
        double sd = shares[2];
        double da = slopes[0];
        double dc = slopes[1];
        double dd = slopes[2];
        for (int k = 0; k < values.length; k++) {
            double base = b[k];
            double toA = a[k] - base;
            double toC = c[k] - base;
            double toD = d[k] - base;
            values[k] = base + (sa * toA + sc * toC + sd * toD);
            derivatives[k] = da * toA + dc * toC + dd * toD;
        }
    }

    /** L latent. */
    public double[] colour(double[] latent) {
        double[] work = byRow(latent);
        scale(work);
        solve(work);
        return byPoint(work, 0);
    }

    /** L⁻¹ values. */
    public double[] whiten(double[] values) {
        double[] field = byRow(values);
        double[] latent = new double[points.length];
        for (int row = 0; row < points.length; row++) {
            latent[points[row]] = (field[row] - links.gather(row, weights, field)) / sds[row];
        }
        return latent;
    }

    /**
     * L⁻ᵀ duals, which turns gradients by the latent vector into those by the values. They go through the links in
     * {@linkplain BlockScatter blocks}, and stay in that form for {@link #byLatent}.
     */
    public double[][] byValues(double[][] duals) {
        int width = BlockScatter.BEST.width();
        double[][] blocks = new double[(duals.length + width - 1) / width][width * points.length];
        for (int first = 0; first < duals.length; first += width) {
            double[] block = blocks[first / width];
            int count = Math.min(width, duals.length - first);
            for (int row = 0; row < points.length; row++) {
                for (int k = 0; k < count; k++) {
                    block[width * row + k] = duals[first + k][points[row]] / sds[row];
                }
                // Its neighbours are earlier rows, so no other row has added to this one yet.
                BlockScatter.BEST.scatter(links, row, -1, weights, block);
            }
        }
        return blocks;
    }

    /** The inverse of {@link #byValues}, at the present length. It overwrites the leading entries of the duals. */
    public void byLatent(double[][] blocks, double[][] duals) {
        int width = BlockScatter.BEST.width();
        double[] work = new double[width * points.length];
        for (int first = 0; first < duals.length; first += width) {
            System.arraycopy(blocks[first / width], 0, work, 0, work.length);
            int count = Math.min(width, duals.length - first);
            for (int row = points.length - 1; row >= 0; row--) {
                BlockScatter.BEST.scatter(links, row, 1, weights, work);
                for (int k = 0; k < count; k++) {
                    duals[first + k][points[row]] = sds[row] * work[width * row + k];
                }
            }
        }
    }

    /** L direction + L′ latent change, where the values are L latent. */
    public double[] tangent(double[] latent, double[] values, double[] direction, double change) {
        double[] field = byRow(values);
        double[] work = byRow(direction);
        scale(work);
        for (int row = 0; change != 0 && row < points.length; row++) {
            work[row] += change * (links.gather(row, weightSlopes, field) + bySd(row, latent));
        }
        solve(work);
        return byPoint(work, 0);
    }

    /** The transpose of {@link #tangent}, with the entry for the length last. */
    public double[] adjoint(double[] latent, double[] values, double[] dual) {
        double[] field = byRow(values);
        double[] work = byRow(dual);
        double byLength = 0;
        for (int row = points.length - 1; row >= 0; row--) {
            double byWeights = links.scatterAndGather(row, weights, work[row], work, weightSlopes, field);
            byLength += work[row] * (byWeights + bySd(row, latent));
        }
        scale(work);
        double[] result = byPoint(work, 1);
        result[points.length] = byLength;
        return result;
    }

    /** (L⁻¹ L′)ᵀ dual, which is Lᵀ B′ᵀ D⁻¹ dual + (ln D)′ dual. */
    public double[] drift(double[] dual) {
        double[] work = new double[points.length];
        for (int row = 0; row < points.length; row++) {
            links.scatter(row, weightSlopes, dual[points[row]] / sds[row], work);
        }
        solveTransposed(work);
        for (int row = 0; row < points.length; row++) {
            work[row] = sds[row] * work[row] + logSdSlopes[row] * dual[points[row]];
        }
        return byPoint(work, 0);
    }

    /** A column of L Lᵀ, by row. */
    double[] correlations(int row) {
        double[] work = new double[points.length];
        work[row] = 1;
        solveTransposed(work);
        scale(work);
        scale(work);
        solve(work);
        return work;
    }

    /** An entry of D′ latent. With B′ values it makes (I - B) L′ latent. */
    private double bySd(int row, double[] latent) {
        return logSdSlopes[row] * sds[row] * latent[points[row]];
    }

    private void solve(double[] work) {
        for (int row = 0; row < work.length; row++) {
            work[row] += links.gather(row, weights, work);
        }
    }

    private void solveTransposed(double[] work) {
        for (int row = work.length - 1; row >= 0; row--) {
            if (work[row] != 0) {
                links.scatter(row, weights, work[row], work);
            }
        }
    }

    private void scale(double[] work) {
        for (int row = 0; row < work.length; row++) {
            work[row] *= sds[row];
        }
    }

    private double[] byRow(double[] vector) {
        double[] result = new double[points.length];
        for (int row = 0; row < points.length; row++) {
            result[row] = vector[points[row]];
        }
        return result;
    }

    private double[] byPoint(double[] work, int spare) {
        double[] result = new double[points.length + spare];
        for (int row = 0; row < points.length; row++) {
            result[points[row]] = work[row];
        }
        return result;
    }
}
