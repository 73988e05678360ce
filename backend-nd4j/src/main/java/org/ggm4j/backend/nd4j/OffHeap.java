package org.ggm4j.backend.nd4j;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.ggm4j.spi.Matrix;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Makes and reads column-major arrays that depend on none of the host's settings: its data type, order or open workspace. */
final class OffHeap {
    private OffHeap() {}

    static INDArray blank(DataType type, int rows, int columns) {
        return Nd4j.createUninitializedDetached(type, 'f', rows, columns);
    }

    static INDArray of(Matrix matrix) {
        INDArray array = blank(DataType.DOUBLE, matrix.rows(), matrix.columns());
        doubles(array).put(matrix.values());
        return array;
    }

    /** Returns the array's own memory, for copying in bulk. */
    static DoublePointer doubles(INDArray array) {
        return (DoublePointer) array.data().addressPointer();
    }

    static FloatPointer floats(INDArray array) {
        return (FloatPointer) array.data().addressPointer();
    }
}
