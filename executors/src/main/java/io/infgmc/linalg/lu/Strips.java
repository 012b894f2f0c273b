package io.infgmc.linalg.lu;

/**
 * The layout of a stored block: strips of {@link #HEIGHT} rows, each by columns, so that a product with a vector reads
 * memory in order. The last strip is only as high as it needs to be.
 */
final class Strips {
    static final int HEIGHT = 32;

    private Strips() {}

    /** Rounds the block whose entry (i, j) is {@code from[i * rowStep + j * columnStep]}. */
    static void pack(double[] from, int rowStep, int columnStep, int rows, int columns, float[] to, int start) {
        int at = start;
        for (int top = 0; top < rows; top += HEIGHT) {
            int height = Math.min(HEIGHT, rows - top);
            for (int j = 0; j < columns; j++) {
                int source = top * rowStep + j * columnStep;
                for (int i = 0; i < height; i++) {
                    to[at + i] = (float) from[source + i * rowStep];
                }
                at += height;
            }
        }
    }

    /** Writes a block's transpose to the same place in another array. */
    static void transpose(float[] from, int start, int rows, int columns, float[] to) {
        for (int left = 0; left < columns; left += HEIGHT) {
            int width = Math.min(HEIGHT, columns - left);
            for (int top = 0; top < rows; top += HEIGHT) {
                int height = Math.min(HEIGHT, rows - top);
                int source = start + top * columns + left * height;
                int target = start + left * rows + top * width;
                for (int i = 0; i < height; i++) {
                    for (int j = 0; j < width; j++) {
                        to[target + i * width + j] = from[source + j * height + i];
                    }
                }
            }
        }
    }
}
