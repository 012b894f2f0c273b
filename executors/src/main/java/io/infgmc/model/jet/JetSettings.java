package io.infgmc.model.jet;

import io.infgmc.error.BadInputException;
import java.io.Serializable;

/**
 * The jet's domain [0, length] x [0, height], grid and fluid, in units of the nozzle's width and exit speed.
 *
 * @param stretchX a in the faces x = length (exp(a i / cellsX) - 1) / (exp(a) - 1); 0 gives even cells
 * @param stretchY b in the faces y = height sinh(b j / cellsY) / sinh(b); 0 gives even cells
 * @param viscosity the molecular viscosity, 1 / Re
 * @param ambientK the turbulent kinetic energy of the still fluid
 */
public record JetSettings(
        int cellsX,
        int cellsY,
        double length,
        double height,
        double stretchX,
        double stretchY,
        double viscosity,
        double ambientK)
        implements Serializable {

    public static final JetSettings DEFAULT = new JetSettings(40, 80, 20, 8, 2, 3, 1e-4, 1e-4);

    private static final int FEWEST_CELLS = 4;
    /** Keeps the factors within one Java array. */
    private static final int MOST_CELLS = 250_000;

    private static final int LARGEST_STRETCH = 10;

    public JetSettings {
        if (Math.min(cellsX, cellsY) < FEWEST_CELLS || (long) cellsX * cellsY > MOST_CELLS) {
            throw new BadInputException("The jet has " + cellsX + " by " + cellsY + " cells. Give at least "
                    + FEWEST_CELLS + " each way, and at most " + MOST_CELLS + " cells in all.");
        }
        requirePositive("length", length);
        requirePositive("viscosity", viscosity);
        requirePositive("ambient-k", ambientK);
        if (!Double.isFinite(height) || height <= 0.5) {
            throw new BadInputException(
                    "The jet's height is " + height + ". Give a finite height above the nozzle's edge, at 0.5.");
        }
        requireStretch("stretch along x", stretchX);
        requireStretch("stretch along y", stretchY);
    }

    /** The same jet on another number of cells. */
    public JetSettings withCells(int alongX, int alongY) {
        return new JetSettings(alongX, alongY, length, height, stretchX, stretchY, viscosity, ambientK);
    }

    private static void requirePositive(String name, double value) {
        if (!Double.isFinite(value) || value <= 0) {
            throw new BadInputException("The jet's " + name + " is " + value + ". Give a positive, finite number.");
        }
    }

    private static void requireStretch(String name, double value) {
        if (!(value >= 0 && value <= LARGEST_STRETCH)) {
            throw new BadInputException("The jet's " + name + " is " + value + ". Give a number from 0 (even cells) to "
                    + LARGEST_STRETCH + ".");
        }
    }
}
