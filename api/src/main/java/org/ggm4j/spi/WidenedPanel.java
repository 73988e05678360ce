package org.ggm4j.spi;

import java.util.Arrays;

/** The panel of a backend that has double precision alone. */
final class WidenedPanel extends Panel {
    private final Backend backend;
    private final float[] values;

    WidenedPanel(Backend backend, int rows, int columns, float[] values) {
        super(rows, columns);
        this.backend = backend;
        this.values = values.clone();
    }

    @Override
    protected void computeCrossProduct(Panel b, float[] out) {
        Matrix product = Matrix.zeros(columns(), b.columns());
        backend.crossProduct(widened(), ((WidenedPanel) b).widened(), product);
        for (int at = 0; at < product.values().length; at++) {
            out[at] = (float) product.values()[at];
        }
    }

    private Matrix widened() {
        Matrix matrix = Matrix.zeros(rows(), columns());
        Arrays.setAll(matrix.values(), at -> values[at]);
        return matrix;
    }
}
