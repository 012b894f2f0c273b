package io.infgmc.linalg.lu;

/**
 * The layout of a stored block: strips of {@link #HEIGHT} rows, each by columns, so that a product with a vector reads
 * memory in order. The last strip is only as high as it needs to be.
 */
final class Strips {
    static final int HEIGHT = 32;

    private Strips() {}

    /** Rounds the block whose entry (i, j) is {@code from[corner + i * stride + j]}. */
    static void pack(double[] from, int corner, int stride, int rows, int columns, float[] to, int start) {
        for (int top = 0; top < rows; top += HEIGHT) {
            int height = Math.min(HEIGHT, rows - top);
            for (int j = 0; j < columns; j++) {
                int source = corner + top * stride + j;
                int target = start + top * columns + j * height;
                for (int i = 0; i < height; i++) {
                    to[target + i] = (float) from[source + i * stride];
                }
            }
        }
    }

    static void transpose(float[] from, int start, int rows, int columns, float[] to, int transposedStart) {
        for (int left = 0; left < columns; left += HEIGHT) {
            int width = Math.min(HEIGHT, columns - left);
            for (int top = 0; top < rows; top += HEIGHT) {
                int height = Math.min(HEIGHT, rows - top);
                int source = start + top * columns + left * height;
                int target = transposedStart + left * rows + top * width;
                for (int i = 0; i < height; i++) {
                    for (int j = 0; j < width; j++) {
                        to[target + i * width + j] = from[source + j * height + i];
                    }
                }
            }
        }
    }
}
