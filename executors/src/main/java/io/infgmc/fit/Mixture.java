package io.infgmc.fit;

/** Places a datum within a prediction of it that is a mixture of normal distributions. */
final class Mixture {
    private double logWeight = Double.NEGATIVE_INFINITY;
    private double logAbove = Double.NEGATIVE_INFINITY;
    private double logBelow = Double.NEGATIVE_INFINITY;
    private double meanGap;
    private double meanSd;

    /** Adds a part with a weight of any scale, whose mean lies {@code gap} below the datum. */
    void add(double logOfWeight, double gap, double sd) {
        logWeight = logSum(logWeight, logOfWeight);
        logAbove = logSum(logAbove, logOfWeight + NormalTail.log(gap / sd));
        logBelow = logSum(logBelow, logOfWeight + NormalTail.log(-gap / sd));
        double share = Math.exp(logOfWeight - logWeight);
        meanGap += share * (gap - meanGap);
        meanSd += share * (sd - meanSd);
    }

    /** Whether a part that the datum is so many sds from would add more than e^-margin to the weight or to a tail. */
    boolean counts(double logOfWeight, double z, double margin) {
        return logOfWeight > logWeight - margin
                || logOfWeight + NormalTail.log(Math.abs(z)) > Math.min(logAbove, logBelow) - margin;
    }

    private static double logSum(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    double logWeight() {
        return logWeight;
    }

    /** The standard normal that has the datum's rank. For one part it is the gap over the sd. */
    double score() {
        return logAbove < logBelow ? NormalTail.score(logAbove - logWeight) : -NormalTail.score(logBelow - logWeight);
    }

    double gap() {
        return meanGap;
    }

    double sd() {
        return meanSd;
    }
}
