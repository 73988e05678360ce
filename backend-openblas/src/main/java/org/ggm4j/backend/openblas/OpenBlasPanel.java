package org.ggm4j.backend.openblas;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.ggm4j.backend.internal.OpenBlas;
import org.ggm4j.spi.Panel;

/** A panel in a direct buffer, which OpenBLAS reads where it lies. */
final class OpenBlasPanel extends Panel {
    private final FloatBuffer values;

    OpenBlasPanel(int rows, int columns, float[] given) {
        super(rows, columns);
        values = ByteBuffer.allocateDirect(Math.multiplyExact(Float.BYTES, given.length))
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer()
                .put(given)
                .flip();
    }

    @Override
    protected void computeCrossProduct(Panel b, float[] out) {
        int length = columns() * b.columns();
        Pointer scratch = Pointer.malloc((long) Float.BYTES * length);
        if (scratch == null) {
            throw new OutOfMemoryError("no native memory is left for a product");
        }
        try {
            FloatBuffer product = new FloatPointer(scratch).capacity(length).asBuffer();
            OpenBlas.runAlone(() -> cblas_sgemm(
                    CblasColMajor,
                    CblasTrans,
                    CblasNoTrans,
                    columns(),
                    b.columns(),
                    rows(),
                    1,
                    values,
                    rows(),
                    ((OpenBlasPanel) b).values,
                    rows(),
                    0,
                    product,
                    columns()));
            product.get(out, 0, length);
        } finally {
            Pointer.free(scratch);
        }
    }
}
