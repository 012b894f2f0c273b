package io.infgmc.model.jet;

import java.util.Arrays;

/**
 * The nonlinear functions of the equations, applied site by site, each with its partial derivatives.
 *
 * <p>The fluxes take a velocity w and a conductance c, and use T = √(c² + w²/4): a smooth blend that is central where
 * diffusion dominates and upwind elsewhere.
 */
enum Pointwise {
    EXP {
        @Override
        double[][] slopesOf(double[][] in, double[] out) {
            return new double[][] {out};
        }

        @Override
        void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end) {
            double[] a = in[0];
            for (int n = start; n < end; n++) {
                out[n] = Math.exp(a[n]);
            }
        }
    },
    PRODUCT {
        @Override
        double[][] slopesOf(double[][] in, double[] out) {
            return new double[][] {in[1], in[0]};
        }

        @Override
        void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end) {
            double[] a = in[0];
            double[] b = in[1];
            for (int n = start; n < end; n++) {
                out[n] = a[n] * b[n];
            }
        }
    },
    QUOTIENT {
        @Override
        void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end) {
            double[] a = in[0];
            double[] b = in[1];
            double[] byA = slopes[0];
            double[] byB = slopes[1];
            for (int n = start; n < end; n++) {
                double inverse = 1 / b[n];
                double quotient = a[n] * inverse;
                out[n] = quotient;
                byA[n] = inverse;
                byB[n] = -quotient * inverse;
            }
        }
    },
    /** (f, s) to f tanh s. */
    LIMITED_SLOPE {
        @Override
        void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end) {
            double[] f = in[0];
            double[] s = in[1];
            double[] byF = slopes[0];
            double[] byS = slopes[1];
            for (int n = start; n < end; n++) {
                // Several times faster than Math.tanh, with the same absolute error.
                double tanh = 1 - 2 / (Math.exp(2 * s[n]) + 1);
                out[n] = f[n] * tanh;
                byF[n] = tanh;
                byS[n] = f[n] * (1 - tanh * tanh);
            }
        }
    },
    /** (w, c, d) to T d. */
    SCALAR_FLUX {
        @Override
        void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end) {
            flux(0, in, out, slopes, start, end);
        }
    },
    /** (w, c, d) to (T + c) d: the normal stress 2 c d, and the added diffusion. */
    NORMAL_FLUX {
        @Override
        void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end) {
            flux(1, in, out, slopes, start, end);
        }
    },
    /** (w, c, d) to (T - c) d: the added diffusion alone. */
    ADDED_FLUX {
        @Override
        void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end) {
            flux(-1, in, out, slopes, start, end);
        }
    },
    /** (w, c, d) to (T - c)(1/2 + w / 4T) d: what the upstream jump d takes back, for second order. */
    UPSTREAM_FLUX {
        @Override
        void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end) {
            double[] w = in[0];
            double[] c = in[1];
            double[] d = in[2];
            double[] byW = slopes[0];
            double[] byC = slopes[1];
            double[] byD = slopes[2];
            for (int n = start; n < end; n++) {
                double total = Math.sqrt(c[n] * c[n] + 0.25 * w[n] * w[n] + NOT_ZERO);
                double inverse = 1 / total;
                double totalByW = 0.25 * w[n] * inverse;
                double totalByC = c[n] * inverse;
                double added = total - c[n];
                double share = 0.5 + totalByW;
                out[n] = added * share * d[n];
                byW[n] = (totalByW * share + 0.25 * added * inverse * totalByC * totalByC) * d[n];
                byC[n] = ((totalByC - 1) * share - added * inverse * totalByW * totalByC) * d[n];
                byD[n] = added * share;
            }
        }
    };

    /** Avoids 0 / 0 at sites outside a quantity's domain, where w = c = 0. */
    private static final double NOT_ZERO = 1e-200;

    /** The arrays that hold the partial derivatives once {@link #evaluate} has run. */
    double[][] slopesOf(double[][] in, double[] out) {
        return Arrays.stream(in).map(array -> new double[array.length]).toArray(double[][]::new);
    }

    abstract void evaluate(double[][] in, double[] out, double[][] slopes, int start, int end);

    private static void flux(double sign, double[][] in, double[] out, double[][] slopes, int start, int end) {
        double[] w = in[0];
        double[] c = in[1];
        double[] d = in[2];
        double[] byW = slopes[0];
        double[] byC = slopes[1];
        double[] byD = slopes[2];
        for (int n = start; n < end; n++) {
            double total = Math.sqrt(c[n] * c[n] + 0.25 * w[n] * w[n] + NOT_ZERO);
            double ratio = d[n] / total;
            double conductance = total + sign * c[n];
            out[n] = conductance * d[n];
            byW[n] = 0.25 * w[n] * ratio;
            byC[n] = c[n] * ratio + sign * d[n];
            byD[n] = conductance;
        }
    }
}
